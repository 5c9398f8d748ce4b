/** What the tests share: a settable clock, event and feed helpers, a real broker, and packaged replicas. */
package dev.vestnik.testing;
