package space.umbilical.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import space.umbilical.Fixtures;
import space.umbilical.ScriptedLink;
import space.umbilical.SoakProfile;
import space.umbilical.bench.Device;
import space.umbilical.definition.Numbers;

/**
 * Random procedures against an unreliable instrument, over a link that drops and a disk that stalls, with aborts and
 * restarts at random moments. Each verdict is held against what the instrument itself saw.
 */
class VerdictSoakTest {
    private static final int CASES = SoakProfile.rounds(600, 100_000);

    private final Map<String, Integer> tally = new TreeMap<>();

    @Test
    void aPassIsTrueNothingLeavesLateOrTwiceAndSafingRunsOrIsReported() {
        for (int seed = 0; seed < CASES; seed++) {
            new Case(seed).play();
        }
        SoakProfile.report(CASES + " cases: " + tally);
        assertThat(tally.keySet())
                .containsExactlyInAnyOrder(
                        "PASSED",
                        "FAILED",
                        "ABORTED",
                        "exits",
                        "commands",
                        "undisturbed",
                        "late failures",
                        "withdrawn commands",
                        "safing done",
                        "safing after a drop",
                        "safing not done",
                        "keys taken back after a failure");
        assertThat(tally.get("PASSED")).isGreaterThan(CASES / 4);
    }

    private void count(String what, boolean happened) {
        if (happened) {
            tally.merge(what, 1, Integer::sum);
        }
    }

    /** Up to three runs of the program, one after the other, against one instrument. */
    private final class Case {
        final int seed;
        final Random random;
        final ScriptedLink link = new ScriptedLink();
        final double faultRate;
        final UnreliableMermag instrument;
        final AtomicInteger heaterValues = new AtomicInteger();
        boolean longOutage;

        Case(int seed) {
            this.seed = seed;
            random = new Random(new SplittableRandom(seed).nextLong());
            faultRate = List.of(0.0, 0.05, 0.1, 0.3).get(random.nextInt(4));
            instrument = new UnreliableMermag(link, random, faultRate);
            link.diskDelay = this::stall;
            link.socketDelay = this::stall;
        }

        double stall() {
            return random.nextDouble() < faultRate ? 0.2 + 1.7 * random.nextDouble() : 0;
        }

        void play() {
            for (int runs = 1 + random.nextInt(3); runs > 0; runs--) {
                Trial trial = new Trial(this);
                trial.play();
                try {
                    trial.check();
                } catch (AssertionError e) {
                    throw new AssertionError(
                            "Seed %s:%n%s%n%s%nlosses %s, abort %s, exit %s%n%s"
                                    .formatted(
                                            seed,
                                            trial.procedure.text(),
                                            trial.got,
                                            link.losses,
                                            trial.abort,
                                            trial.exit,
                                            trial.run.summary()),
                            e);
                }
            }
        }
    }

    /** One run of the program. */
    private final class Trial {
        final Case world;
        final ScriptedLink link;
        final RandomProcedure procedure;
        final Device device;
        final ProcedureRun run;
        final Map<String, Instant> written = new HashMap<>();
        List<UnreliableMermag.Received> got;
        Instant abort = Instant.MAX;
        Instant exit = Instant.MAX;
        boolean exited;
        boolean over;

        Trial(Case world) {
            this.world = world;
            link = world.link;
            RandomProcedure made;
            Procedure checked;
            do {
                made = RandomProcedure.of(world.random, world.heaterValues::incrementAndGet);
                checked = ProcedureCompiler.check(Fixtures.MERMAG, Path.of("p.proc"), made.text(), Map.of());
            } while (checked.steps().isEmpty());
            procedure = made;
            procedure
                    .of(RandomProcedure.Kind.SEND_TO_BE_REFUSED)
                    .forEach(send -> world.instrument.unwanted.add(send.command()));
            device = link.connect(Fixtures.MERMAG);
            run = new ProcedureRun(device, checked, true);
            link.writes = command -> written.put(UnreliableMermag.name(command), link.steady());
        }

        void play() {
            Random random = world.random;
            perhaps(() -> {
                if (!run.isSafing() && run.verdict() == ProcedureRun.Verdict.RUNNING) {
                    abort = Collections.min(List.of(abort, link.steady()));
                }
                run.abort("Aborted");
            });
            perhaps(() -> {
                exited = true;
                exit = link.steady();
                device.bench().close();
            });
            for (int drops = 0; drops < 2; drops++) {
                perhaps(() -> {
                    boolean lasting = random.nextInt(5) == 0;
                    world.longOutage |= lasting;
                    link.drop(lasting ? 45 : 5 * random.nextDouble());
                });
            }
            int before = world.instrument.received.size();
            run.start();
            assertThat(device.bench()
                            .runUntil(() -> run.verdict() != ProcedureRun.Verdict.RUNNING, Duration.ofMinutes(10)))
                    .as("seed %s ends", world.seed)
                    .isTrue();
            over = true;
            exit = Collections.min(List.of(exit, link.steady()));
            device.bench().close();
            // Whatever was still waiting for the disk or in the socket gets its chance to leave.
            for (Instant end = link.steady().plusSeconds(2); link.steady().isBefore(end); ) {
                link.pause(Duration.ofMillis(500));
            }
            got = List.copyOf(world.instrument.received.subList(before, world.instrument.received.size()));
        }

        void perhaps(Runnable disturbance) {
            if (world.random.nextDouble() < 1.5 * world.faultRate) {
                link.after(7 * world.random.nextDouble(), () -> {
                    if (!over) {
                        disturbance.run();
                    }
                });
            }
        }

        void check() {
            assertThat(got)
                    .extracting(one -> one.name)
                    .as("no command leaves twice")
                    .doesNotHaveDuplicates();
            checkNothingLeavesLate();
            if (run.verdict() == ProcedureRun.Verdict.PASSED) {
                checkThePass();
            } else {
                checkSafing();
            }
            boolean leftToChance = Stream.of(RandomProcedure.Kind.EXPECT_REPORT, RandomProcedure.Kind.EXPECT_SILENCE)
                    .anyMatch(kind -> !procedure.of(kind).isEmpty());
            if (world.faultRate == 0 && !leftToChance) {
                assertThat(run.verdict()).as("a sound instrument passes").isEqualTo(ProcedureRun.Verdict.PASSED);
                count("undisturbed", true);
            }
            count(run.verdict().name(), true);
            count("exits", exited);
            tally.merge("commands", got.size(), Integer::sum);
            count("withdrawn commands", device.history().all().stream().anyMatch(sent -> !sent.mayHaveLeft()));
        }

        void checkNothingLeavesLate() {
            Instant failure = got.stream()
                    .filter(one -> one.failureRead != null && !world.instrument.unwanted.contains(one.name))
                    .map(one -> one.failureRead)
                    .min(Comparator.naturalOrder())
                    .orElse(Instant.MAX);
            for (UnreliableMermag.Received one : got) {
                assertThat(one.time).as("%s leaves after the exit", one).isBeforeOrEqualTo(exit);
                Instant started = device.history().all().stream()
                        .filter(sent -> sent.command().sequence() == one.count)
                        .findFirst()
                        .orElseThrow()
                        .time();
                assertThat(link.losses)
                        .as("%s outlives a loss of the link", one)
                        .noneMatch(loss -> loss.isAfter(started) && loss.isBefore(one.time));
                if (!makesSafe(one.name)) {
                    assertThat(one.time).as("%s leaves after the abort", one).isBeforeOrEqualTo(abort);
                    // Within the same instant, the console has either read the report or written the command first.
                    assertThat(one.time)
                            .as("%s leaves after a report of failure", one)
                            .isBeforeOrEqualTo(failure);
                }
            }
        }

        void checkThePass() {
            assertThat(abort).as("an aborted run passes").isEqualTo(Instant.MAX);
            for (RandomProcedure.Line step : procedure.lines()) {
                switch (step.kind()) {
                    case SEND ->
                        assertThat(isConfirmed(step.command()))
                                .as("%s has succeeded", step)
                                .isTrue();
                    case SEND_TO_BE_REFUSED ->
                        assertThat(find(step.command()).map(one -> one.failureRead))
                                .as("%s was refused", step)
                                .isPresent();
                    case SEND_TO_MAKE_SAFE, SEND_IN_ANOTHER_BRANCH ->
                        assertThat(find(step.command()))
                                .as("safing, or a branch that was not chosen, runs in a pass")
                                .isEmpty();
                    case EEPROM_PATCH -> {
                        assertThat(List.of(
                                        RandomProcedure.GIVE_KEYS,
                                        "6,2",
                                        RandomProcedure.TAKE_KEYS,
                                        RandomProcedure.CHECKSUM))
                                .as("the patch has succeeded")
                                .allMatch(this::isConfirmed);
                        assertThat(countDuring(step, 0, world.instrument.rightChecksumRead))
                                .as("the checksum was right")
                                .isPositive();
                    }
                    case EXPECT_SUPPLY ->
                        assertThat(countDuring(step, 1 + reportsExpectedBefore(step), world.instrument.goodSupplyRead))
                                .as("%s has held", step)
                                .isPositive();
                    case EXPECT_REPORT ->
                        assertThat(countDuring(step, 1 + reportsExpectedBefore(step), world.instrument.reportsRead))
                                .as("%s has had a report of its own", step)
                                .isGreaterThan(reportsExpectedBefore(step));
                    case EXPECT_SILENCE -> {
                        StepOutcome outcome = run.outcomes().get(place(step));
                        assertThat(world.instrument.reportsEmitted)
                                .as("%s has held", step)
                                .noneMatch(time -> Numbers.seconds(time) > outcome.start()
                                        && Numbers.seconds(time) < outcome.start() + 1);
                    }
                }
            }
        }

        void checkSafing() {
            count(
                    "late failures",
                    run.outcomes().stream()
                            .anyMatch(one -> !one.safing() && one.detail().startsWith("Stopped, since")));
            if (!device.link().orElseThrow().wasUp()) {
                assertThat(got).isEmpty();
                return;
            }
            List<ProcedureStep> notDone =
                    run.safingNotDone().stream().map(StepOutcome::step).toList();
            for (RandomProcedure.Line step : procedure.of(RandomProcedure.Kind.SEND_TO_MAKE_SAFE)) {
                boolean reported =
                        notDone.stream().anyMatch(one -> one.location().line() == step.number());
                assertThat(reported || isConfirmed(step.command()))
                        .as("%s is done, or reported as not done", step)
                        .isTrue();
                if (reported) {
                    assertThat(run.summary()).contains("MAY NOT BE SAFE", "p.proc:" + step.number());
                }
                if (!world.longOutage && !exited) {
                    assertThat(written)
                            .as("%s is sent once the link is back", step)
                            .containsKey(step.command());
                }
                count(reported ? "safing not done" : "safing done", true);
                count(
                        "safing after a drop",
                        !reported && link.losses.stream().anyMatch(loss -> Numbers.seconds(loss) > run.startTime()));
            }
            if (find(RandomProcedure.GIVE_KEYS).isPresent()) {
                boolean reported = notDone.stream().anyMatch(step -> step.text().equals("send ZME02909"));
                assertThat(reported || isConfirmed(RandomProcedure.TAKE_KEYS))
                        .as("the keys are taken back, or reported")
                        .isTrue();
                count(
                        "keys taken back after a failure",
                        !reported && find(RandomProcedure.CHECKSUM).isEmpty());
            }
            assertThat(device.log().alarms().list().stream()
                            .anyMatch(alarm -> alarm.key().equals("safing-incomplete")))
                    .as("an alarm says that safing is incomplete")
                    .isEqualTo(!notDone.isEmpty());
        }

        boolean makesSafe(String command) {
            return command.equals(RandomProcedure.TAKE_KEYS)
                    || procedure.of(RandomProcedure.Kind.SEND_TO_MAKE_SAFE).stream()
                            .anyMatch(step -> step.command().equals(command));
        }

        Optional<UnreliableMermag.Received> find(String command) {
            return got.stream().filter(one -> one.name.equals(command)).findFirst();
        }

        boolean isConfirmed(String command) {
            return find(command).filter(UnreliableMermag.Received::isConfirmed).isPresent();
        }

        /** How many of the times lie between the start of a step that many before, and the end of this one. */
        long countDuring(RandomProcedure.Line step, int stepsBefore, List<Instant> times) {
            int place = place(step);
            double from = place < stepsBefore
                    ? run.startTime()
                    : run.outcomes().get(place - stepsBefore).start();
            return times.stream()
                    .mapToDouble(Numbers::seconds)
                    .filter(time ->
                            time >= from && time <= run.outcomes().get(place).end())
                    .count();
        }

        /** How many steps right before this one expect a report. Their answers may have come in one burst. */
        int reportsExpectedBefore(RandomProcedure.Line step) {
            int count = 0;
            for (int place = place(step) - 1;
                    place >= 0 && run.outcomes().get(place).step().text().startsWith("expect packet");
                    place--) {
                count++;
            }
            return count;
        }

        int place(RandomProcedure.Line step) {
            return run.outcomes().stream()
                    .map(one -> one.step().location().line())
                    .toList()
                    .indexOf(step.number());
        }
    }
}
