/** Dates as editorial systems spell them. */
package dev.vestnik.clean.date;
