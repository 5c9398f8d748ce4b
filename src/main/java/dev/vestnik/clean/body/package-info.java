/** The rules that take what is not the story out of its paragraphs. {@link dev.vestnik.clean.body.BodyRules} lists them. */
package dev.vestnik.clean.body;
