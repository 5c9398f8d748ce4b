/** Reads HTML or plain text into paragraphs and pictures, and leaves out elements such as menus and adverts. */
package dev.vestnik.clean.html;
