package space.umbilical.framing;

import java.time.Instant;
import space.umbilical.definition.Names;

/** How packets lie on a line. No ICD defines this for the bench, so it is a setting of the link. */
public enum Framing {
    /** The instrument's own packets, back to back. */
    NATIVE,
    SLIP,
    COBS,
    /** Each packet behind a marker and its length, and before a CRC. */
    SYNC,
    /** Each packet behind the 18-byte header of ESA's data disposition system. */
    DDS,
    /** Telemetry in blocks, each behind the count of its 16-bit words. Commands go bare. */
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

    /** The framing of the commands on a link whose telemetry has this one. */
    public Framing ofCommands() {
        return this == TM_BLOCK ? NATIVE : this;
    }

    /** The bytes that go on the line for a packet. */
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
