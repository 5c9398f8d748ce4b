/** A sample newsroom that keeps publishing, for {@code vestnik demo} and {@code mvn quarkus:dev}. */
package dev.vestnik.app.demo;
