package space.umbilical.instrument.sesame.simulator;

import java.util.Random;
import java.util.stream.IntStream;
import space.umbilical.bits.Hex;
import space.umbilical.codec.CodecPlan;
import space.umbilical.instrument.sesame.command.CommandForecast;
import space.umbilical.instrument.sesame.command.Jobcard;
import space.umbilical.simulation.BigEndianWriter;
import space.umbilical.simulation.SimulatedFault;

/** CASSE's commands, and the state that it keeps between them. */
final class CasseModel {
    /** The health check of 4.2.3 as a jobcard. It also stands for the default jobcard, which the ICD does not give. */
    static final byte[] HEALTH_CHECK =
            Hex.parse("000B 0006 03E8 0032 0640 1101 0000 0000 0080 015E 1007 4000 0000 0A00 FF00 0000");

    final CasseSequence.Faults faults = new CasseSequence.Faults(
            new SimulatedFault("stuck", "Make every third CASSE measurement stick"),
            new SimulatedFault("no-trigger", "Let CASSE's trigger time out"),
            new SimulatedFault("no-ping", "Keep CASSE's transmitters silent"));

    private final ElectronicsModel electronics;
    private final Random random;
    private final CodecPlan jobcards;
    private final AutomaticLevels automatic = new AutomaticLevels();
    private byte[] jobcard = HEALTH_CHECK;
    private boolean powerFixed;

    CasseModel(ElectronicsModel electronics, Random random, CodecPlan jobcards) {
        this.electronics = electronics;
        this.random = random;
        this.jobcards = jobcards;
    }

    void load(byte[] card) {
        jobcard = card;
    }

    void switchPower(int register, double time) {
        electronics.switchCasse(register, time);
        powerFixed = true;
    }

    /** Returns false if the command is unknown. */
    boolean execute(int word, int[] arguments, CommandTimeline timeline) {
        switch (word) {
            case 0x1000 -> measure(word, HEALTH_CHECK, timeline);
            case 0x1100 -> measure(word, jobcard, timeline);
            case 0x1310 ->
                load(new BigEndianWriter()
                        .u16(IntStream.of(arguments).asLongStream().toArray())
                        .toArray());
            case 0x1501 -> switchPower(arguments[0], timeline.now());
            case 0x1A03 -> test(arguments, timeline);
            default -> {
                return false;
            }
        }
        return true;
    }

    private void measure(int word, byte[] bytes, CommandTimeline timeline) {
        double began = timeline.now();
        Jobcard card = new Jobcard(
                jobcards.decode(new BigEndianWriter().u16(0x1310).bytes(bytes).toArray()));
        if (!powerFixed) {
            electronics.switchCasse(15, began);
            timeline.elapse(CommandForecast.CASSE_WARM_UP);
        }
        byte[] echo = bytes.clone();
        echo[16] = bytes[17];
        echo[17] = bytes[16];
        BigEndianWriter out = new BigEndianWriter().u16(0x0707).bytes(echo);
        if (card.temperatureBlocks() > 0) {
            temperatures(out, timeline);
        }
        new CasseSequence(card, timeline, automatic, faults, random, electronics, powerFixed).write(out);
        if (card.temperatureBlocks() > 1) {
            temperatures(out, timeline);
        }
        timeline.deliver(word, began, out);
        if (!powerFixed) {
            timeline.then(() -> electronics.switchCasse(0, timeline.now()));
        }
    }

    private void temperatures(BigEndianWriter out, CommandTimeline timeline) {
        out.u16(0x1515)
                .u16(IntStream.range(0, 7)
                        .mapToLong(channel -> Math.round(electronics.temperature(channel, timeline.now())))
                        .toArray())
                .u16(610);
    }

    private void test(int[] arguments, CommandTimeline timeline) {
        if (arguments[0] == 0) {
            timeline.measure(0x1A03, 0.1, automatic.dump());
            return;
        }
        double began = timeline.now();
        int stamps = Math.min(30, arguments[2]);
        BigEndianWriter out = new BigEndianWriter().u16(0xA1A1, arguments[1], stamps);
        for (int i = 0; i < stamps; i++) {
            timeline.elapse(i > 0 ? arguments[1] : 0);
            out.u32(CommandTimeline.localTime(timeline.now()), CommandTimeline.highResolution(timeline.now()));
        }
        timeline.deliver(0x1A03, began, out);
    }
}
