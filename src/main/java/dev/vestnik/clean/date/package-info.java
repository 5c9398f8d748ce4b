/** Parses dates in the many spellings that editorial systems use. */
package dev.vestnik.clean.date;
