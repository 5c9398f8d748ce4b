/** Answers an editor's questions as plain records. The JSON routes print them, and the pages lay the same ones out. */
package dev.vestnik.desk.status;
