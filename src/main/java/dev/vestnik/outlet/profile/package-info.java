/** One class an outlet. {@link dev.vestnik.outlet.profile.Profiles} lists them. */
package dev.vestnik.outlet.profile;
