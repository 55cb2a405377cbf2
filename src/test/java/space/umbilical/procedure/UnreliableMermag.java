package space.umbilical.procedure;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import space.umbilical.Fixtures;
import space.umbilical.MermagPackets;
import space.umbilical.ScriptedLink;

/** An instrument that answers late, twice, wrongly or never, and keeps the truth about all that it got and sent. */
final class UnreliableMermag {
    enum Answer {
        PROMPTLY,
        TWICE,
        /** After the console has given up, perhaps in its next run. */
        LATE,
        REJECTS,
        /** Up to four seconds after its acceptance. */
        FAILS,
        ONLY_ACCEPTS,
        /** It reports success for another command. */
        WRONGLY,
        /** It sends the reports of all earlier commands that succeeded once more, those of earlier runs too. */
        WITH_OLD_REPORTS,
        NEVER
    }

    /** One command that reached the instrument. */
    static final class Received {
        final String name;
        final int count;
        final int flags;
        final Instant time;
        final Answer answer;
        boolean acceptanceRead;
        boolean executionRead;
        Instant failureRead;

        Received(byte[] command, Instant time, Answer answer) {
            name = name(command);
            count = MermagPackets.sequenceCount(command);
            flags = command[6] & 0xF;
            this.time = time;
            this.answer = answer;
        }

        /** It did not fail, and the console has read this very command's last report, if it asked for one. */
        boolean isConfirmed() {
            return answer != Answer.REJECTS
                    && answer != Answer.FAILS
                    && ((flags & 8) != 0 ? executionRead : (flags & 1) == 0 || acceptanceRead);
        }

        @Override
        public String toString() {
            return name + " #" + count + " at " + time + " " + answer;
        }
    }

    final List<Received> received = new ArrayList<>();
    final List<Instant> reportsEmitted = new ArrayList<>();
    final List<Instant> reportsRead = new ArrayList<>();
    final List<Instant> goodSupplyRead = new ArrayList<>();
    final List<Instant> rightChecksumRead = new ArrayList<>();

    /** The commands that it should refuse. */
    final Set<String> unwanted = new HashSet<>();

    private final List<Runnable> successes = new ArrayList<>();
    private final ScriptedLink link;
    private final Random random;
    private final double faultRate;

    UnreliableMermag(ScriptedLink link, Random random, double faultRate) {
        this.link = link;
        this.random = random;
        this.faultRate = faultRate;
        link.instrument = this::take;
        housekeeping();
    }

    /** The service, and for a heater command its data. */
    static String name(byte[] command) {
        String service = MermagPackets.service(command);
        return service.equals("206,16") ? service + " " + MermagPackets.data(command) : service;
    }

    /** Each second: 8 V, or 9.2 V during a fault; and now and then a connection report. */
    private void housekeeping() {
        boolean good = random.nextDouble() >= 3 * faultRate;
        link.emit(Fixtures.inboardHousekeeping(0, good ? 52416 : 60278), () -> note(good, goodSupplyRead));
        if (random.nextInt(3) == 0) {
            link.after(random.nextDouble(), () -> {
                reportsEmitted.add(link.steady());
                link.emit(MermagPackets.connectionReport(), () -> reportsRead.add(link.steady()));
            });
        }
        link.after(1, this::housekeeping);
    }

    private void take(byte[] command) {
        Answer answer = random.nextDouble() < faultRate
                ? Answer.values()[random.nextInt(Answer.values().length)]
                : unwanted.contains(name(command)) ? Answer.FAILS : Answer.PROMPTLY;
        Received one = new Received(command, link.steady(), answer);
        received.add(one);
        double delay = answer == Answer.LATE ? 3 + 12 * random.nextDouble() : 0.3 * random.nextDouble();
        switch (answer) {
            case PROMPTLY, LATE -> link.after(delay, () -> succeed(command, one));
            case TWICE -> {
                link.after(delay, () -> succeed(command, one));
                link.after(delay + 8 * random.nextDouble(), () -> succeed(command, one));
            }
            case REJECTS ->
                link.after(
                        delay, () -> link.emit(MermagPackets.rejected(command), () -> one.failureRead = link.steady()));
            case FAILS -> {
                link.after(delay, () -> accept(command, one));
                link.after(
                        delay + 4 * random.nextDouble(),
                        () -> link.emit(MermagPackets.failed(command), () -> one.failureRead = link.steady()));
            }
            case ONLY_ACCEPTS -> link.after(delay, () -> accept(command, one));
            case WRONGLY -> {
                byte[] other = command.clone();
                other[2] ^= 0x20;
                link.after(
                        delay,
                        () -> link.emit(Fixtures.join(MermagPackets.accepted(other), MermagPackets.executed(other))));
            }
            case WITH_OLD_REPORTS -> List.copyOf(successes).forEach(repeat -> link.after(delay, repeat));
            case NEVER -> {}
        }
    }

    private void accept(byte[] command, Received one) {
        if ((one.flags & 1) != 0) {
            link.emit(MermagPackets.accepted(command), () -> one.acceptanceRead = true);
        }
    }

    private void succeed(byte[] command, Received one) {
        accept(command, one);
        successes.add(
                () -> link.emit(Fixtures.join(MermagPackets.accepted(command), MermagPackets.executed(command)), () -> {
                    one.acceptanceRead = true;
                    one.executionRead = true;
                }));
        if (one.name.equals(RandomProcedure.CHECKSUM)) {
            boolean right = random.nextDouble() >= 3 * faultRate;
            link.emit(MermagPackets.checksum(command, right), () -> note(right, rightChecksumRead));
        }
        if ((one.flags & 8) != 0) {
            link.emit(MermagPackets.executed(command), () -> one.executionRead = true);
        }
    }

    private void note(boolean holds, List<Instant> times) {
        if (holds) {
            times.add(link.steady());
        }
    }
}
