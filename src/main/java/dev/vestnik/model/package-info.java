/** The Java records that every stage shares: a cleaned story, its version, and the change that carries both. */
package dev.vestnik.model;
