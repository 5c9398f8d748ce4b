/** Reads HTML or plain text into paragraphs and pictures, less the elements that are not the story. */
package dev.vestnik.clean.html;
