/** Computes what the editors' pages and JSON API show: the state of each feed, source and story. */
package dev.vestnik.desk.status;
