/** Takes service notes, the publisher and dates off a title. */
package dev.vestnik.clean.title;
