package space.umbilical.framing;

import java.util.Arrays;
import java.util.Optional;

/**
 * Finds AX.25 frames that have no delimiters. A frame reaches from its header to the next header, or to the end of the
 * data or datagram.
 */
final class Ax25Framer extends ScanningFramer {
    private static final String NAME = "AX.25";
    private static final int MAX_OVERHEAD = 256;

    private final FrameContent content;
    private final HeaderRecognizer recognizer;

    private Ax25Framer(FrameContent content, HeaderRecognizer recognizer, Sink sink) {
        super(sink);
        this.content = content;
        this.recognizer = recognizer;
    }

    static FrameFormat format(FrameContent content) {
        return new FrameFormat() {
            @Override
            public Framer framer(HeaderRecognizer recognizer, Sink sink) {
                return new Ax25Framer(content, recognizer, sink);
            }

            @Override
            public FrameWriter writer() {
                return (packet, now) -> content.enclose(packet);
            }

            @Override
            public FrameFormat uplink() {
                return format(content.uplink());
            }

            @Override
            public Optional<String> uplinkRefusal() {
                return content.uplinkRefusal();
            }
        };
    }

    @Override
    int frameLengthAt(int at) {
        int header = Ax25Header.lengthAt(data, at, end);
        if (header == Ax25Header.UNDECIDED && state != StreamState.ENDED) {
            return NEED_MORE;
        }
        if (header <= 0) {
            return reject("no AX.25 header starts here");
        }
        int limit = Math.min(end, at + recognizer.maxBytes() + MAX_OVERHEAD);
        for (int next = at + header; next < limit; next++) {
            if (Ax25Header.isInformationAt(data, next, end)) {
                return next - at;
            }
        }
        if (state == StreamState.ENDED || limit < end) {
            return limit - at;
        }
        return state == StreamState.PAUSED && isComplete(at, header) ? end - at : NEED_MORE;
    }

    /** A pause may fall inside a frame, so it ends only one whose packets state their length. */
    private boolean isComplete(int at, int header) {
        return recognizer.matchHeader(data, at + header, end - at - header).length() > 0
                && !content.open(Arrays.copyOfRange(data, at, end), NAME, recognizer)
                        .packets()
                        .isEmpty();
    }

    @Override
    void deliver(long offset, int at, int length) {
        byte[] frame = Arrays.copyOfRange(data, at, at + length);
        FrameContent.Opened opened = content.open(frame, NAME, recognizer);
        opened.reports().forEach(sink::counted);
        if (opened.isDamaged()) {
            sink.damaged(offset, frame, opened.problem());
        } else {
            FrameSplitter.deliver(frame, opened.packets(), offset, length, sink);
        }
    }
}
