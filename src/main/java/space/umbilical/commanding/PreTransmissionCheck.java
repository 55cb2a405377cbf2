package space.umbilical.commanding;

import java.util.List;
import space.umbilical.codec.Finding;

/**
 * Whether a previewed sequence may be sent at this moment.
 *
 * @param findings the preview's own, and those of the link and the mode
 * @param sendable whether nothing but arming, or an override of the interlock, is still needed
 * @param interlocked whether the mode forbids it
 */
public record PreTransmissionCheck(List<Finding> findings, boolean sendable, boolean interlocked) {}
