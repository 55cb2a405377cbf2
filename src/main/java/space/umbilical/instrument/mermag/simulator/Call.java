package space.umbilical.instrument.mermag.simulator;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import space.umbilical.bits.Bits;
import space.umbilical.codec.Raw;

/** A command that has reached the instrument, and the reports that answer it. Its header is read by position. */
final class Call {
    static final int HEADER_BYTES = 10;

    private static final int WANTS_ACCEPTANCE = 1;
    private static final int WANTS_EXECUTION = 8;

    private final Board board;
    private final byte[] header;
    private final boolean prom;
    private boolean deferred;

    Call(Board board, byte[] command) {
        this.board = board;
        header = Arrays.copyOf(command, HEADER_BYTES);
        prom = board.isIn(Board.ROM_BOOT, Board.BOOT_MAINTENANCE, Board.BACKUP);
    }

    long apid() {
        return Bits.read(header, 5, 11);
    }

    int statedLength() {
        return (int) Bits.read(header, 32, 16) + 7;
    }

    int service() {
        return header[7] & 0xFF;
    }

    int subtype() {
        return header[8] & 0xFF;
    }

    /** The field that sends an answer to where the command came from. */
    Map<String, Raw> replyAddress() {
        return Map.of("destination", Raw.of(header[9] & 0xFF));
    }

    /** Keeps {@link #finish} from reporting: the handler reports later, or never. */
    void defer() {
        deferred = true;
    }

    void accepted() {
        report("YME51900", wants(WANTS_ACCEPTANCE), Map.of());
    }

    void finish() {
        if (!deferred) {
            executed();
        }
    }

    void executed() {
        report("YME51901", wants(WANTS_EXECUTION), Map.of());
    }

    /** The PROM software reports failures whatever the acknowledge flags say (Table 5-99). */
    void rejected(Refusal refusal) {
        report(refusal.report, prom || wants(WANTS_ACCEPTANCE), refusal.with("subtype", 2).values);
    }

    void failed(Refusal refusal) {
        report(
                refusal.report,
                prom || wants(WANTS_EXECUTION),
                refusal.with("subtype", 8).with("NMED2003", board.mode).values);
    }

    private boolean wants(int flag) {
        return (header[6] & flag) != 0;
    }

    private void report(String packet, boolean wanted, Map<String, Raw> details) {
        if (wanted) {
            Map<String, Raw> values = new HashMap<>(details);
            values.putAll(replyAddress());
            values.put("NME08000", Raw.of(Bits.read(header, 0, 16)));
            values.put("NME08001", Raw.of(Bits.read(header, 16, 16)));
            values.put("NME08010", Raw.of(service()));
            values.put("NME08011", Raw.of(subtype()));
            board.send(packet, values);
        }
    }
}
