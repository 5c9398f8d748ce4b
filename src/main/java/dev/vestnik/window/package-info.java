/**
 * The state store. It holds every change that is not yet forgotten, and says which stories a feed shows at this moment.
 * Its answers depend on the set of changes and the clock, never on the order in which the changes came.
 */
package dev.vestnik.window;
