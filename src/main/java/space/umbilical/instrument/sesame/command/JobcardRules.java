package space.umbilical.instrument.sesame.command;

import static java.util.stream.Collectors.joining;

import java.util.List;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.Finding;
import space.umbilical.definition.Numbers;

/**
 * The jobcard rules of 4.2.2, 4.2.4 and 4.2.8. Breaking a "must" or "shall" is an error, and breaking a "should" is a
 * warning.
 */
final class JobcardRules {
    private static final int MOST_INCREMENT = 1312;
    private static final int MEMORY = 7 << 16;

    private final Jobcard card;
    private final List<Finding> findings;

    private JobcardRules(Jobcard card, List<Finding> findings) {
        this.card = card;
        this.findings = findings;
    }

    static void check(Jobcard card, List<Finding> findings) {
        JobcardRules rules = new JobcardRules(card, findings);
        rules.channels();
        rules.durations();
        rules.trigger();
        rules.stacking();
        rules.automatic();
        rules.version();
        if (card.channels() > 0) {
            rules.sampling();
        }
    }

    private void channels() {
        for (String name : List.of("TX_STATUS", "RX_STATUS", "TRG_SRC")) {
            FieldValue value = card.value(name);
            refuse(
                    "jobcard-unused-bit",
                    value.text().contains("0x")
                            || (name.equals("TRG_SRC")
                                    && !LanderFeet.flags(value).stream().allMatch(LanderFeet::isPlace)),
                    value.field().describe() + " is " + value + ", which has a bit that it does not use");
        }
        refuse("jobcard-no-receiver", card.channels() == 0, "RX_STATUS (Receivers) needs at least one channel");
        boolean transmits = !card.transmitters(0).isEmpty();
        refuse(
                "jobcard-no-ping-frequency",
                transmits && !card.isSet("SndFreq"),
                "SndFreq (Ping frequency) must be 10..10000 Hz with a transmitter");
        tell(
                "jobcard-cycle-without-transmitter",
                card.has("TX_STATUS", "cycle") && !transmits,
                "TX_STATUS cycles, but has no transmitter");
        tell(
                "jobcard-reversed-without-cycle",
                card.has("RX_STATUS", "reversed") && !card.has("RX_STATUS", "cycle"),
                "RX_STATUS: 'reversed' does nothing without 'cycle'");
        tell(
                "jobcard-again-without-temperature",
                card.has("FootTemp", "again") && card.temperatureBlocks() == 0,
                "FootTemp: 'again' does nothing without a temperature");
    }

    private void durations() {
        for (String name : card.isTriggered() ? List.of("LisDura") : List.of("SndDura", "LisDura")) {
            refuse(
                    "jobcard-duration-too-long",
                    Jobcard.ticks(card.value(name).raw(), card.isModern()) > JobcardDurations.LONGEST,
                    card.value(name).field().describe() + " is " + card.text(name) + ", and 2000 s is the most");
        }
        refuse(
                "jobcard-delay-too-long",
                Math.abs(card.value("TrgDelay").raw()) > card.listeningTicks(),
                "TrgDelay (Trigger delay) is %s, and must not be longer than LisDura, %s"
                        .formatted(card.text("TrgDelay"), card.text("LisDura")));
        tell(
                "jobcard-ping-without-transmitter",
                card.transmitters(0).isEmpty() && !card.isTriggered() && card.isSet("SndDura"),
                "SndDura (Ping duration) is taken to count for nothing without a transmitter");
        boolean silent = !card.transmitters(0).isEmpty() && !card.isTriggered() && card.ping() == 0;
        refuse(
                "jobcard-ping-too-short",
                silent && !card.isModern(),
                "SndDura (Ping duration) must be at least 0.1 ms in a jobcard of version 0");
        warn(
                "jobcard-ping-silent",
                silent && card.isModern(),
                "SndDura (Ping duration) is 0, so the transmitter stays silent");
    }

    private void sampling() {
        int channels = card.channels();
        int asked = card.setting("SampFreq");
        if (card.increment() > MOST_INCREMENT) {
            refuse(
                    "jobcard-rate-too-high",
                    true,
                    "SampFreq (Channel sampling rate) is %s Hz, and the most for %s is %s Hz: CASSE takes 100,000 samples a second in all"
                            .formatted(
                                    asked,
                                    Numbers.count(channels, "channel"),
                                    10 * (int) ((MOST_INCREMENT + 0.5) * Jobcard.RATE_STEP / channels / 10)));
            return;
        }
        long samples = card.samples() * channels;
        refuse(
                "jobcard-set-up-overruns-fifo",
                card.rate() * card.setUp() > Jobcard.FIFO,
                "AmpSetup (Amplifier set-up) of %s at %s samples a second overruns the 128k FIFO; the most is %s s"
                        .formatted(
                                JobcardDurations.about(card.setUp()),
                                Math.round(card.rate()),
                                Math.floor(10 * Jobcard.FIFO / card.rate()) / 10));
        refuse(
                "jobcard-too-many-samples",
                samples > Jobcard.FIFO,
                "A measurement would have " + samples
                        + " samples, and the FIFO holds 128k (131072): shorten LisDura or SndDura, lower SampFreq or take fewer receivers");
        long reached = Math.round(card.rate() * (card.ping() + card.listening()));
        warn(
                "jobcard-fifo-near-full",
                samples <= Jobcard.FIFO && reached > Jobcard.FIFO,
                "At the rate that CASSE reaches, the duration holds " + reached
                        + " samples, and the FIFO 131072. The ICD does not say which rate counts");
        refuse(
                "jobcard-no-samples",
                samples == 0,
                "LisDura (Listening duration) is %s, too short for one sample at %s Hz"
                        .formatted(card.text("LisDura"), asked));
        warn(
                "jobcard-rate-unreachable",
                Math.abs(card.rate() / channels / asked - 1) > 0.01,
                "SampFreq (Channel sampling rate): %s Hz cannot be reached, and CASSE will sample at %s Hz"
                        .formatted(asked, Numbers.significant(card.rate() / channels, 4)));
        warn(
                "jobcard-ping-aliased",
                card.ping() > 0 && 2 * card.setting("SndFreq") > asked,
                "SndFreq (Ping frequency) is above half of SampFreq, so the ping will be aliased");
        warn(
                "jobcard-unusual-set-up",
                card.setUp() != 1,
                "AmpSetup (Amplifier set-up) is " + card.text("AmpSetup") + ", and should normally be 1 s");
        int lag = card.setting("FIFOLag");
        tell("jobcard-lag-ignored", lag != 0 && card.isTriggered(), "FIFOLag is ignored in triggered mode");
        warn(
                "jobcard-lag-not-multiple",
                lag % channels != 0 && !card.isTriggered(),
                "FIFOLag is %s, and should be a multiple of the %s channels, or they may be told apart wrongly"
                        .formatted(lag, channels));
        warn(
                "jobcard-lag-too-early",
                card.rate() * card.setUp() + lag < 0 && !card.isTriggered(),
                "FIFOLag reaches back to before the start of the recording");
        warn(
                "jobcard-memory-full",
                samples <= Jobcard.FIFO && CommandForecast.of(card).bytes() > MEMORY,
                "The data may not fit SESAME's memory, which is taken as 448 KB");
        warn(
                "jobcard-no-signals",
                card.isSet("SkipTS") && !card.isSet("Statistics") && !card.isSet("Stack"),
                "With SkipTS and without Statistics, nothing of the signals comes down");
    }

    private void trigger() {
        boolean unsigned = card.value("TrgLevNegSign").raw() == 0;
        if (!card.isTriggered()) {
            warn("jobcard-level-sign", unsigned, "TrgLevNeg should have its sign bit set");
            return;
        }
        refuse("jobcard-level-sign", unsigned, "TrgLevNeg must have its sign bit set");
        List<String> deaf = card.triggerSources().stream()
                .filter(source -> !card.receivers(0).contains(source))
                .toList();
        refuse(
                "jobcard-trigger-not-receiver",
                !deaf.isEmpty(),
                "TRG_SRC (Trigger sources) must be among the receivers of RX_STATUS, which lacks "
                        + String.join(" and ", deaf));
        refuse(
                "jobcard-level-base-in-trigger",
                card.isSet("TLGen"),
                "TLGen shall not be set in triggered mode: store the base for trigger levels by listening");
        refuse(
                "jobcard-cycle-in-trigger",
                card.has("RX_STATUS", "cycle"),
                "RX_STATUS (Receivers) shall not cycle in triggered mode");
        warn("jobcard-zero-timeout", card.timeout() == 0, "TrgTimeout (Trigger time-out) is 0 s");
        warn(
                "jobcard-zero-level",
                !card.isSet("TLComp") && (!card.isSet("TrgLevPos") || !card.isSet("TrgLevNeg")),
                "A trigger level is 0, so noise will trigger at once");
        warn(
                "jobcard-transmitter-in-trigger",
                !card.transmitters(0).isEmpty(),
                "The ICD does not say what a transmitter does in triggered mode, where the word for the ping's duration is the time-out");
    }

    private void stacking() {
        if (card.isSet("Stack")) {
            refuse("jobcard-gain-base-in-stack", card.isSet("GGen"), "GGen shall not be set in stacking mode");
            refuse(
                    "jobcard-cycle-in-stack",
                    card.has("TX_STATUS", "cycle"),
                    "TX_STATUS (Transmitters) shall not cycle in stacking mode");
            refuse(
                    "jobcard-cycle-in-stack",
                    card.has("RX_STATUS", "cycle"),
                    "RX_STATUS (Receivers) shall not cycle in stacking mode");
            warn(
                    "jobcard-stack-and-trigger",
                    card.isTriggered(),
                    "The ICD does not say whether stacking or triggered mode wins. The forecast is for stacking");
            tell("jobcard-skip-in-stack", card.isSet("SkipTS"), "SkipTS is ignored in stacking mode");
        }
    }

    private void automatic() {
        refuse(
                "jobcard-no-gain-target",
                card.isSet("GComp") && !card.isSet("GTarVal"),
                "GComp needs a target: give GTarVal, 1..255 counts");
        refuse(
                "jobcard-no-level-factor",
                card.isSet("TLComp") && !card.isSet("TLFactor"),
                "TLComp needs a factor: give TLFactor, 10..2550 %");
        warn(
                "jobcard-no-gain-base",
                card.isSet("GComp") && !card.isSet("GGen"),
                "GComp needs the base from an earlier measurement with GGen, since power-on");
        warn(
                "jobcard-no-level-base",
                card.isSet("TLComp") && !card.isSet("TLGen"),
                "TLComp needs the base from an earlier measurement with TLGen, since power-on and at a similar gain");
        warn(
                "jobcard-too-few-measurements",
                card.isSet("GGen") && card.isSet("TLGen") && card.measurements() < 2,
                "With both GGen and TLGen, at least two measurements are needed: raise nMeas, or run this jobcard twice");
        tell(
                "jobcard-ping-in-level-base",
                card.isSet("TLGen") && card.mode() == Jobcard.Mode.SOUNDING,
                "TLGen will take the ping into the base for trigger levels");
    }

    private void version() {
        if (!card.isModern()) {
            String ignored = Jobcard.MODERN_ONLY.stream()
                    .filter(name -> card.value(name).raw() != 0)
                    .collect(joining(", "));
            warn(
                    "jobcard-field-not-in-version",
                    !ignored.isEmpty(),
                    "A jobcard of version 0 has no " + ignored + "; the forecast ignores that");
            tell(
                    "jobcard-set-up-ignored",
                    card.value("AmpSetup").raw() != 10,
                    "With version 0 the amplifier set-up is 1 s, whatever AmpSetup says");
        }
    }

    private void refuse(String code, boolean broken, String text) {
        if (broken) {
            findings.add(Finding.error(code, text));
        }
    }

    private void warn(String code, boolean broken, String text) {
        if (broken) {
            findings.add(Finding.warning(code, text));
        }
    }

    private void tell(String code, boolean applies, String text) {
        if (applies) {
            findings.add(Finding.info(code, text));
        }
    }
}
