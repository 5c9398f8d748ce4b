package dev.vestnik.poll;

import dev.vestnik.fetch.SiteFault;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** A CMS that can list its public posts cheaply, and be asked about each. */
interface CmsApi {
    /**
     * The posts published since a time, by id, each with a stamp that begins with the date of its last change.
     *
     * @throws SiteFault unless the whole listing was read
     */
    Map<String, String> list(Instant since) throws SiteFault, InterruptedException;

    /** Those of these posts that are public, in full, as a payload of the source's format. */
    byte[] fetch(List<String> ids) throws SiteFault, InterruptedException;

    /**
     * Whether the CMS says in its own words that visitors cannot read this post.
     *
     * @throws SiteFault if it says neither that nor the opposite
     */
    boolean isGone(String id) throws SiteFault, InterruptedException;

    /** Whether this could be one of the CMS's ids. Others were sent to the source by something else. */
    boolean isId(String id);
}
