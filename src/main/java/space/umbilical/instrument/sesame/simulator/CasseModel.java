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
            new SimulatedFault("no-trigger", "Let CASSE's trigger time out"));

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

    void switchPower(int register) {
        electronics.casse = register & 15;
        powerFixed = true;
    }

    /** Returns false if the command is unknown. */
    boolean execute(int word, int[] given, CommandTimeline run) {
        switch (word) {
            case 0x1000 -> measure(word, HEALTH_CHECK, run);
            case 0x1100 -> measure(word, jobcard, run);
            case 0x1310 ->
                load(new BigEndianWriter()
                        .u16(IntStream.of(given).asLongStream().toArray())
                        .toArray());
            case 0x1501 -> switchPower(given[0]);
            case 0x1A03 -> test(given, run);
            default -> {
                return false;
            }
        }
        return true;
    }

    private void measure(int word, byte[] bytes, CommandTimeline run) {
        double began = run.now();
        Jobcard card = new Jobcard(
                jobcards.decode(new BigEndianWriter().u16(0x1310).bytes(bytes).toArray()));
        if (!powerFixed) {
            electronics.casse = 15;
            run.elapse(CommandForecast.CASSE_WARM_UP);
        }
        byte[] echo = bytes.clone();
        echo[16] = bytes[17];
        echo[17] = bytes[16];
        BigEndianWriter out = new BigEndianWriter().u16(0x0707).bytes(echo);
        if (card.temperatureBlocks() > 0) {
            temperatures(out, run);
        }
        new CasseSequence(card, run, automatic, faults, random, (powerFixed ? 0x10 : 0) | electronics.casse)
                .write(out);
        if (card.temperatureBlocks() > 1) {
            temperatures(out, run);
        }
        run.deliver(word, began, out);
        if (!powerFixed) {
            run.then(() -> electronics.casse = 0);
        }
    }

    private void temperatures(BigEndianWriter out, CommandTimeline run) {
        out.u16(0x1515)
                .u16(IntStream.range(0, 7)
                        .mapToLong(channel -> Math.round(electronics.temperature(channel, run.now())))
                        .toArray())
                .u16(610);
    }

    private void test(int[] given, CommandTimeline run) {
        if (given[0] == 0) {
            run.measure(0x1A03, 0.1, automatic.dump());
            return;
        }
        double began = run.now();
        int stamps = Math.min(30, given[2]);
        BigEndianWriter out = new BigEndianWriter().u16(0xA1A1, given[1], stamps);
        for (int i = 0; i < stamps; i++) {
            run.elapse(i > 0 ? given[1] : 0);
            out.u32(CommandTimeline.localTime(run.now()), CommandTimeline.highResolution(run.now()));
        }
        run.deliver(0x1A03, began, out);
    }
}
