/** The feed formats, one class for each outlet. {@link dev.vestnik.outlet.profile.Profiles} lists them. */
package dev.vestnik.outlet.profile;
