/** Renders the window's stories as feeds. Each item is rendered once, and a feed is joined from those pieces. */
package dev.vestnik.outlet;
