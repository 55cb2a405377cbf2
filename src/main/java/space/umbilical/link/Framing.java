package space.umbilical.link;

import java.time.Instant;
import java.util.Locale;

/** How packets lie on a line. No ICD defines this for the bench, so it is a setting of the link. */
public enum Framing {
    /** The instrument's own packets, back to back. */
    NATIVE,
    /** Each packet behind the 18-byte header of ESA's data disposition system. */
    DDS;

    public Framer framer(Recognizer recognizer, Framer.Sink sink) {
        return this == NATIVE ? new NativeFramer(recognizer, sink) : new DdsFramer(recognizer, sink);
    }

    /** The bytes that go on the line for a packet. */
    public byte[] wrap(byte[] packet, Instant now) {
        return this == NATIVE ? packet : DdsFramer.wrap(packet, now);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
