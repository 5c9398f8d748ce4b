package dev.vestnik.desk.web;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Who may use the editors' pages.
 *
 * @param login null if the pages are open, and only to read
 * @param isOpenToRead whether only changes need the login
 * @param hosts the host names that the pages answer to, as {@link HostNames} spells them; empty for any
 */
public record DeskAccess(@Nullable Login login, boolean isOpenToRead, Set<String> hosts) {}
