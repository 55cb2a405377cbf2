package space.umbilical.instrument.mermag;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import space.umbilical.codec.Finding;
import space.umbilical.codec.Packet;
import space.umbilical.codec.Request;
import space.umbilical.commanding.Expectation;
import space.umbilical.commanding.Order;
import space.umbilical.definition.Numbers;

/**
 * Confirms limit changes from SID 9, since the event that the ICD promises for them is defined nowhere. That report
 * comes every half hour by default and no command asks for a single one, so unless SID 8 says that it comes often, its
 * interval is shortened for a moment and then put back.
 */
final class ReadBack {
    private static final int CYCLES_PER_SECOND = 8;
    private static final int OFTEN = 10 * CYCLES_PER_SECOND;
    private static final int DEFAULT_INTERVAL = 1800 * CYCLES_PER_SECOND;
    private static final int CALIBRATION_MODE = 9;
    private static final String SID = "PME08003=9";

    private final Optional<Long> interval;
    private final Optional<Boolean> enabled;
    private final boolean available;

    ReadBack(OnBoard onBoard) {
        interval = onBoard.setupInterval().filter(cycles -> cycles > 0);
        enabled = onBoard.isSetupEnabled();
        available = onBoard.mode().orElse(-1) != CALIBRATION_MODE;
    }

    List<Finding> findings() {
        if (!available) {
            return List.of(Finding.warning(
                    "mermag-no-read-back",
                    "SID 9 is not sent in calibration mode, so the change cannot be read back."));
        }
        if (comesOften()) {
            return List.of();
        }
        String back = interval.isPresent() ? "back to" : "to its default, as SID 8 has not said what it is:";
        return List.of(Finding.info(
                "mermag-read-back-rate",
                "For the read-back, SID 9 is set to come every second, and then %s %s s."
                        .formatted(
                                back,
                                Numbers.text((double) interval.orElse((long) DEFAULT_INTERVAL) / CYCLES_PER_SECOND))));
    }

    /** The steps, and after them whatever makes the instrument show these values. */
    List<Order.Step> after(List<Order.Step> changes, Map<SurveillanceParameter, Long> expected) {
        List<Order.Step> steps = new ArrayList<>(changes);
        if (!available && !steps.isEmpty()) {
            return steps;
        }
        Duration wait =
                Duration.ofSeconds(5).plusSeconds(comesOften() ? 2 * interval.orElseThrow() / CYCLES_PER_SECOND : 0);
        Expectation report = new Expectation("the read-back in SID 9", wait, packet -> compare(packet, expected));
        if (comesOften() && !steps.isEmpty()) {
            steps.set(steps.size() - 1, steps.get(steps.size() - 1).expecting(report));
            return steps;
        }
        int first = steps.size();
        steps.add(Order.Step.of(Request.of("ZME00329", SID, "PME08004=" + CYCLES_PER_SECOND)));
        steps.add(Order.Step.of(Request.of("ZME00305", SID)).expecting(report));
        steps.add(Order.Step.of(Request.of("ZME00329", SID, "PME08004=" + interval.orElse((long) DEFAULT_INTERVAL)))
                .undoing(first));
        if (!enabled.orElse(true)) {
            steps.add(Order.Step.of(Request.of("ZME00306", SID)).undoing(first + 1));
        }
        return steps;
    }

    private boolean comesOften() {
        return enabled.orElse(false)
                && interval.filter(cycles -> cycles <= OFTEN).isPresent();
    }

    private static Expectation.Verdict compare(Packet packet, Map<SurveillanceParameter, Long> expected) {
        if (!packet.is(Surveillance.REPORT)) {
            return Expectation.Verdict.UNRELATED;
        }
        List<String> differences = new ArrayList<>();
        expected.forEach((parameter, raw) -> {
            long actual = packet.fields().raw(parameter.field().name());
            if (actual != raw) {
                differences.add("%s reads back as %s, not %s"
                        .formatted(parameter.name(), parameter.text(actual), parameter.text(raw)));
            }
        });
        if (!differences.isEmpty()) {
            return new Expectation.Verdict(Expectation.Outcome.NOT_YET, String.join("; ", differences));
        }
        return new Expectation.Verdict(
                Expectation.Outcome.MET,
                expected.isEmpty()
                        ? "The limits have been read"
                        : Numbers.count(expected.size(), "change") + " confirmed by read-back");
    }
}
