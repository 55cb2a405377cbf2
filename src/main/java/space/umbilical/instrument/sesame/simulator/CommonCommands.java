package space.umbilical.instrument.sesame.simulator;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import space.umbilical.simulation.BigEndianWriter;
import space.umbilical.simulation.SimulatedFault;

/** The commands that belong to none of the three instruments. The simulated lander's MUPUS hammers continuously. */
final class CommonCommands {
    private static final int START_DEPTH = 0x1800;
    private static final int DEPTH_PER_STROKE = 40;

    final SimulatedFault idleMupus = new SimulatedFault("mupus-idle", "Keep MUPUS from hammering");
    final SimulatedFault blankJobcard = new SimulatedFault("blank-jobcard", "Leave the lander's stored jobcard blank");

    private final ElectronicsModel electronics;
    private final CasseModel casse;

    CommonCommands(ElectronicsModel electronics, CasseModel casse) {
        this.electronics = electronics;
        this.casse = casse;
    }

    static BigEndianWriter ready() {
        return new BigEndianWriter()
                .text("SESAME Flight S/W  - Ready")
                .u16(0, 0, 0)
                .text("FM3.00  ")
                .u16(new long[4 + 10]);
    }

    /** Returns false if the command is unknown. */
    boolean execute(int word, int[] arguments, CommandTimeline timeline) {
        switch (word) {
            case 0x7200 -> timeline.measure(word, 1, healthCheck(timeline.now()));
            case 0x7501 -> timeline.elapse(arguments[0]);
            case 0x7603 ->
                timeline.elapse(Math.max(
                        0,
                        (((long) arguments[2] << 32)
                                        + ((long) arguments[1] << 16)
                                        + arguments[0]
                                        - CommandTimeline.localTime(timeline.now()))
                                / 32.0));
            case 0x7A02 ->
                timeline.measure(
                        word,
                        2,
                        new BigEndianWriter().u16(arguments[0], arguments[1]).bytes(record(START_DEPTH)));
            case 0x7B01 -> {
                byte[] stored =
                        blankJobcard.isOn() ? new byte[CasseModel.HEALTH_CHECK.length] : CasseModel.HEALTH_CHECK;
                casse.load(stored);
                timeline.measure(
                        word, 2, new BigEndianWriter().u16(arguments[0]).bytes(stored));
            }
            case 0x7703 -> awaitDepth(arguments, timeline);
            case 0x7C03 -> {} // COM_SPEC does nothing, since there is no test code on board.
            default -> {
                return false;
            }
        }
        return true;
    }

    private BigEndianWriter healthCheck(double time) {
        BigEndianWriter out = electronics.record(time, 0);
        double board = electronics.temperature(6, time);
        for (int channel = 0; channel < 7; channel++) {
            double now = electronics.temperature(channel, time);
            out.signMagnitude15(1.008 * now - 0.205 * board - 1377)
                    .signMagnitude15(now - 20)
                    .signMagnitude15(2508)
                    .signMagnitude15(now + 20)
                    .signMagnitude15(2796);
        }
        return out.signMagnitude15(611);
    }

    private void awaitDepth(int[] arguments, CommandTimeline timeline) {
        int threshold = Math.min(0x1FFF, arguments[0]);
        int slope = (short) arguments[1] < 0 ? -1 : 1;
        int timeout = Math.max(1, Math.min(3600, arguments[2]));
        IntUnaryOperator depth =
                second -> idleMupus.isOn() ? START_DEPTH : Math.max(0, START_DEPTH - DEPTH_PER_STROKE * second);
        OptionalInt reached = IntStream.rangeClosed(0, timeout)
                .filter(second -> !idleMupus.isOn() && depth.applyAsInt(second) * slope >= threshold)
                .findFirst();
        int waited = reached.orElse(timeout);
        BigEndianWriter out = new BigEndianWriter().u16(threshold, slope, timeout);
        for (int second : new int[] {0, waited}) {
            out.u32(CommandTimeline.localTime(timeline.now() + second))
                    .u16(0, 0, 0x3805)
                    .bytes(record(depth.applyAsInt(second)))
                    .u16(second + 1L);
        }
        boolean corrected = threshold != arguments[0] || slope != (short) arguments[1] || timeout != arguments[2];
        timeline.measure(0x7703, waited, out.u8(corrected ? 0xFF : 0, reached.isPresent() ? 0xFF : 0));
    }

    /** A record of MUPUS's backup RAM, whose third word is the depth. */
    private static byte[] record(int depth) {
        return Arrays.copyOf(new BigEndianWriter().u16(0, 0, depth).toArray(), 64);
    }
}
