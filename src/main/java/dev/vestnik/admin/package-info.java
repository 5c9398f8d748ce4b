/** The management port: health, metrics and the status pages. None of it is reachable on the public port. */
package dev.vestnik.admin;
