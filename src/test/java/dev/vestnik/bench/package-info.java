/** Benchmarks. They are tools that print figures, not tests, and they are never packaged. */
package dev.vestnik.bench;
