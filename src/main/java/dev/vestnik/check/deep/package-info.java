/** Fetches the logos, pictures and pages that a feed names, for {@code check --deep} and {@code init}. */
package dev.vestnik.check.deep;
