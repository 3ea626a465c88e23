package org.strokewatch.gateway.bracelet.virtual;

import org.strokewatch.safety.bracelet.Bracelets;

/**
 * Bracelets that run on virtual time, which begins at 0 s. The gateway moves its clock only as far as they have
 * played, so no speed can make it see a gap that is not there.
 */
public interface VirtualBracelets extends Bracelets {
    /**
     * Tells the listener all that happens up to this time. After the last sample it goes on returning true.
     *
     * @return false if the samples are not ready yet; the gateway then asks for the same time again later
     */
    boolean playUntil(double timeS);
}
