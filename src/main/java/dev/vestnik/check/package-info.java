/** The {@code check} command's linter for any RSS feed or news sitemap. It uses the service's own decoder and cleaner. */
package dev.vestnik.check;
