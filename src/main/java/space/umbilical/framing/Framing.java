package space.umbilical.framing;

import java.time.Instant;
import space.umbilical.definition.Names;

/** How packets are delimited on a link. No ICD defines this for the bench, so it is a setting of the link. */
public enum Framing {
    /** The instrument's own packets, back to back. */
    NATIVE,
    SLIP,
    COBS,
    /** A sync marker, the length, the packet and a CRC. */
    SYNC,
    /** The 18-byte header of ESA's data disposition system, then the packet. */
    DDS,
    /** Telemetry in blocks, each starting with the count of its 16-bit words. Commands have no framing. */
    TM_BLOCK;

    public Framer framer(HeaderRecognizer recognizer, Framer.Sink sink) {
        return switch (this) {
            case NATIVE -> new NativeFramer(recognizer, sink);
            case SLIP -> new DelimitedFramer(ByteStuffing.SLIP, recognizer, sink);
            case COBS -> new DelimitedFramer(ByteStuffing.COBS, recognizer, sink);
            case SYNC -> new SyncFramer(recognizer, sink);
            case DDS -> new DdsFramer(recognizer, sink);
            case TM_BLOCK -> BlockFraming.framer(recognizer, sink);
        };
    }

    /** The framing of commands on a link whose telemetry has this framing. */
    public Framing uplinkFraming() {
        return this == TM_BLOCK ? NATIVE : this;
    }

    /** Returns the bytes to write to the link for one packet. */
    public byte[] wrap(byte[] packet, Instant now) {
        return switch (this) {
            case NATIVE -> packet;
            case SLIP -> ByteStuffing.SLIP.wrap(packet);
            case COBS -> ByteStuffing.COBS.wrap(packet);
            case SYNC -> SyncFramer.wrap(packet);
            case DDS -> DdsFramer.wrap(packet, now);
            case TM_BLOCK -> BlockFraming.wrap(packet);
        };
    }

    @Override
    public String toString() {
        return Names.word(this);
    }
}
