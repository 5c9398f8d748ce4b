/** Small tools that know nothing of stories: hashing, escaping, a bounded map. */
package dev.vestnik.support;
