package space.umbilical.instrument.mermag.simulator;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import space.umbilical.bits.Bits;
import space.umbilical.codec.RawValue;

/** A command that has reached the instrument, and the reports that answer it. Its header is read by position. */
final class MermagCommand {
    static final int HEADER_BYTES = 10;

    private static final int WANTS_ACCEPTANCE = 1;
    private static final int WANTS_EXECUTION = 8;

    private final InstrumentState state;
    private final byte[] header;
    private final boolean prom;
    private boolean deferred;

    MermagCommand(InstrumentState state, byte[] command) {
        this.state = state;
        header = Arrays.copyOf(command, HEADER_BYTES);
        prom = state.isIn(InstrumentState.ROM_BOOT, InstrumentState.BOOT_MAINTENANCE, InstrumentState.BACKUP);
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

    /** The header field that addresses a reply to the source of the command. */
    Map<String, RawValue> replyAddress() {
        return Map.of("destination", RawValue.of(header[9] & 0xFF));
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
    void rejected(MermagCommandFailure failure) {
        report(failure.report, prom || wants(WANTS_ACCEPTANCE), failure.with("subtype", 2).values);
    }

    void failed(MermagCommandFailure failure) {
        report(
                failure.report,
                prom || wants(WANTS_EXECUTION),
                failure.with("subtype", 8).with("NMED2003", state.mode).values);
    }

    private boolean wants(int flag) {
        return (header[6] & flag) != 0;
    }

    private void report(String packet, boolean wanted, Map<String, RawValue> details) {
        if (wanted) {
            Map<String, RawValue> values = new HashMap<>(details);
            values.putAll(replyAddress());
            values.put("NME08000", RawValue.of(Bits.read(header, 0, 16)));
            values.put("NME08001", RawValue.of(Bits.read(header, 16, 16)));
            values.put("NME08010", RawValue.of(service()));
            values.put("NME08011", RawValue.of(subtype()));
            state.send(packet, values);
        }
    }
}
