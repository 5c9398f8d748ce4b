/** One class an outlet. {@link dev.vestnik.render.profile.Profiles} lists them. */
package dev.vestnik.render.profile;
