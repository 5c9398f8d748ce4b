/** The editors' pages and their API, on the management port. None of it is reachable on the public port. */
package dev.vestnik.desk.web;
