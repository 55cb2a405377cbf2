package space.umbilical.instrument.sesame.command;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import space.umbilical.codec.FieldValue;
import space.umbilical.codec.Finding;
import space.umbilical.definition.Numbers;

/**
 * The jobcard rules of 4.2.2, 4.2.4 and 4.2.8. Breaking a "must" or "shall" is an error, and breaking a "should" is a
 * warning.
 */
final class JobcardRules {
    private static final int MAX_INCREMENT = 1312;
    private static final int MEMORY_BYTES = 7 << 16;
    /** The bits of the channel fields that the ICD's example in 4.2.4.2 confirms. */
    private static final long CONFIRMED_CHANNELS = 0x3FF;

    private final Jobcard card;
    private final List<Finding> findings;

    private JobcardRules(Jobcard card, List<Finding> findings) {
        this.card = card;
        this.findings = findings;
    }

    static void check(Jobcard card, List<Finding> findings) {
        JobcardRules rules = new JobcardRules(card, findings);
        rules.checkChannels();
        rules.checkDurations();
        rules.checkTrigger();
        rules.checkStacking();
        rules.checkAutomaticSettings();
        rules.checkVersion();
        rules.noteAssumedBits();
        if (card.channels() > 0) {
            rules.checkSampling();
        }
    }

    private void checkChannels() {
        for (String name : List.of("TX_STATUS", "RX_STATUS", "TRG_SRC")) {
            FieldValue value = card.value(name);
            errorIf(
                    "jobcard-unused-bit",
                    value.text().contains("0x")
                            || (name.equals("TRG_SRC")
                                    && !LanderFeet.flags(value).stream().allMatch(LanderFeet::isFootOrChannel)),
                    value.field().describe() + " is " + value + ", which has a bit that it does not use");
        }
        errorIf("jobcard-no-receiver", card.channels() == 0, "RX_STATUS (Receivers) needs at least one channel");
        boolean transmits = !card.transmitters(0).isEmpty();
        errorIf(
                "jobcard-no-ping-frequency",
                transmits && !card.isSet("SndFreq"),
                "SndFreq (Ping frequency) must be 10..10000 Hz with a transmitter");
        infoIf(
                "jobcard-cycle-without-transmitter",
                card.has("TX_STATUS", "cycle") && !transmits,
                "TX_STATUS cycles, but has no transmitter");
        infoIf(
                "jobcard-reversed-without-cycle",
                card.has("RX_STATUS", "reversed") && !card.has("RX_STATUS", "cycle"),
                "RX_STATUS: 'reversed' does nothing without 'cycle'");
        infoIf(
                "jobcard-again-without-temperature",
                card.has("FootTemp", "again") && card.temperatureBlocks() == 0,
                "FootTemp: 'again' does nothing without a temperature");
    }

    private void checkDurations() {
        for (String name : card.isTriggered() ? List.of("LisDura") : List.of("SndDura", "LisDura")) {
            errorIf(
                    "jobcard-duration-too-long",
                    Jobcard.ticks(card.value(name).raw(), card.isFm3()) > JobcardDurations.MAX_TICKS,
                    card.value(name).field().describe() + " is " + card.text(name) + ", and 2000 s is the most");
        }
        errorIf(
                "jobcard-delay-too-long",
                Math.abs(card.value("TrgDelay").raw()) > card.listeningTicks(),
                "TrgDelay (Trigger delay) is %s, and must not be longer than LisDura, %s"
                        .formatted(card.text("TrgDelay"), card.text("LisDura")));
        infoIf(
                "jobcard-ping-without-transmitter",
                card.transmitters(0).isEmpty() && !card.isTriggered() && card.isSet("SndDura"),
                "SndDura (Ping duration) is assumed to have no effect without a transmitter");
        boolean silent = !card.transmitters(0).isEmpty() && !card.isTriggered() && card.pingSeconds() == 0;
        errorIf(
                "jobcard-ping-too-short",
                silent && !card.isFm3(),
                "SndDura (Ping duration) must be at least 0.1 ms in a jobcard of version 0");
        warningIf(
                "jobcard-ping-silent",
                silent && card.isFm3(),
                "SndDura (Ping duration) is 0, so the transmitter stays silent");
    }

    private void checkSampling() {
        int channels = card.channels();
        int asked = card.setting("SampFreq");
        if (card.increment() > MAX_INCREMENT) {
            errorIf(
                    "jobcard-rate-too-high",
                    true,
                    "SampFreq (Channel sampling rate) is %s Hz, and the most for %s is %s Hz: CASSE takes 100,000 samples a second in all"
                            .formatted(
                                    asked,
                                    Numbers.count(channels, "channel"),
                                    10 * (int) ((MAX_INCREMENT + 0.5) * Jobcard.RATE_STEP / channels / 10)));
            return;
        }
        long samples = card.samples() * channels;
        errorIf(
                "jobcard-set-up-overruns-fifo",
                card.rate() * card.setUpSeconds() > Jobcard.FIFO_SAMPLES,
                "AmpSetup (Amplifier set-up) of %s at %s samples a second overruns the 128k FIFO; the most is %s s"
                        .formatted(
                                JobcardDurations.approximate(card.setUpSeconds()),
                                Math.round(card.rate()),
                                Math.floor(10 * Jobcard.FIFO_SAMPLES / card.rate()) / 10));
        errorIf(
                "jobcard-too-many-samples",
                samples > Jobcard.FIFO_SAMPLES,
                "A measurement would have " + samples
                        + " samples, and the FIFO holds 128k (131072): shorten LisDura or SndDura, lower SampFreq or take fewer receivers");
        long reached = Math.round(card.rate() * (card.pingSeconds() + card.listeningSeconds()));
        warningIf(
                "jobcard-fifo-near-full",
                samples <= Jobcard.FIFO_SAMPLES && reached > Jobcard.FIFO_SAMPLES,
                "At the rate that CASSE reaches, the duration holds " + reached
                        + " samples, and the FIFO 131072. The ICD does not say which rate counts");
        errorIf(
                "jobcard-no-samples",
                samples == 0,
                "LisDura (Listening duration) is %s, too short for one sample at %s Hz"
                        .formatted(card.text("LisDura"), asked));
        warningIf(
                "jobcard-rate-unreachable",
                Math.abs(card.rate() / channels / asked - 1) > 0.01,
                "SampFreq (Channel sampling rate): %s Hz cannot be reached, and CASSE will sample at %s Hz"
                        .formatted(asked, Numbers.significant(card.rate() / channels, 4)));
        warningIf(
                "jobcard-ping-aliased",
                card.pingSeconds() > 0 && 2 * card.setting("SndFreq") > asked,
                "SndFreq (Ping frequency) is above half of SampFreq, so the ping will be aliased");
        warningIf(
                "jobcard-unusual-set-up",
                card.setUpSeconds() != 1,
                "AmpSetup (Amplifier set-up) is " + card.text("AmpSetup") + ", and should normally be 1 s");
        int lag = card.setting("FIFOLag");
        infoIf("jobcard-lag-ignored", lag != 0 && card.isTriggered(), "FIFOLag is ignored in triggered mode");
        warningIf(
                "jobcard-lag-not-multiple",
                lag % channels != 0 && !card.isTriggered(),
                "FIFOLag is %s, and should be a multiple of the %s channels, or they may be told apart wrongly"
                        .formatted(lag, channels));
        warningIf(
                "jobcard-lag-too-early",
                card.rate() * card.setUpSeconds() + lag < 0 && !card.isTriggered(),
                "FIFOLag reaches back to before the start of sampling");
        warningIf(
                "jobcard-memory-full",
                samples <= Jobcard.FIFO_SAMPLES && CommandForecast.of(card).bytes() > MEMORY_BYTES,
                "The data may not fit SESAME's memory, which is taken as 448 KB");
        warningIf(
                "jobcard-no-signals",
                card.isSet("SkipTS") && !card.isSet("Statistics") && !card.isSet("Stack"),
                "With SkipTS and without Statistics, no signal data are sent");
    }

    private void checkTrigger() {
        boolean unsigned = !card.hasNegativeLevelSign();
        if (!card.isTriggered()) {
            warningIf("jobcard-level-sign", unsigned, "TrgLevNeg should have its sign bit set");
            return;
        }
        errorIf("jobcard-level-sign", unsigned, "TrgLevNeg must have its sign bit set");
        List<String> notReceivers = card.triggerSources().stream()
                .filter(source -> !card.receivers(0).contains(source))
                .toList();
        errorIf(
                "jobcard-trigger-not-receiver",
                !notReceivers.isEmpty(),
                "TRG_SRC (Trigger sources) must be among the receivers of RX_STATUS, which lacks "
                        + String.join(" and ", notReceivers));
        errorIf(
                "jobcard-level-base-in-trigger",
                card.isSet("TLGen"),
                "TLGen shall not be set in triggered mode: store the base for trigger levels by listening");
        errorIf(
                "jobcard-cycle-in-trigger",
                card.has("RX_STATUS", "cycle"),
                "RX_STATUS (Receivers) shall not cycle in triggered mode");
        warningIf("jobcard-zero-timeout", card.timeout() == 0, "TrgTimeout (Trigger time-out) is 0 s");
        warningIf(
                "jobcard-zero-level",
                !card.isSet("TLComp") && (!card.isSet("TrgLevPos") || !card.isSet("TrgLevNeg")),
                "A trigger level is 0, so noise will trigger at once");
        warningIf(
                "jobcard-transmitter-in-trigger",
                !card.transmitters(0).isEmpty(),
                "The ICD does not say what a transmitter does in triggered mode, where the word for the ping's duration is the time-out");
    }

    private void checkStacking() {
        if (card.isSet("Stack")) {
            errorIf("jobcard-gain-base-in-stack", card.isSet("GGen"), "GGen shall not be set in stacking mode");
            errorIf(
                    "jobcard-cycle-in-stack",
                    card.has("TX_STATUS", "cycle"),
                    "TX_STATUS (Transmitters) shall not cycle in stacking mode");
            errorIf(
                    "jobcard-cycle-in-stack",
                    card.has("RX_STATUS", "cycle"),
                    "RX_STATUS (Receivers) shall not cycle in stacking mode");
            warningIf(
                    "jobcard-stack-and-trigger",
                    card.isTriggered(),
                    "The ICD does not say whether stacking or triggered mode wins. The forecast is for stacking");
            infoIf("jobcard-skip-in-stack", card.isSet("SkipTS"), "SkipTS is ignored in stacking mode");
        }
    }

    private void checkAutomaticSettings() {
        errorIf(
                "jobcard-no-gain-target",
                card.isSet("GComp") && !card.isSet("GTarVal"),
                "GComp needs a target: give GTarVal, 1..255 counts");
        errorIf(
                "jobcard-no-level-factor",
                card.isSet("TLComp") && !card.isSet("TLFactor"),
                "TLComp needs a factor: give TLFactor, 10..2550 %");
        warningIf(
                "jobcard-no-gain-base",
                card.isSet("GComp") && !card.isSet("GGen"),
                "GComp needs the base from an earlier measurement with GGen, since power-on");
        warningIf(
                "jobcard-no-level-base",
                card.isSet("TLComp") && !card.isSet("TLGen"),
                "TLComp needs the base from an earlier measurement with TLGen, since power-on and at a similar gain");
        warningIf(
                "jobcard-too-few-measurements",
                card.isSet("GGen") && card.isSet("TLGen") && card.measurements() < 2,
                "With both GGen and TLGen, at least two measurements are needed: raise nMeas, or run this jobcard twice");
        warningIf(
                "jobcard-level-follows-gain",
                card.isTriggered() && card.isSet("GComp") && !card.isSet("TLComp"),
                "The trigger levels are fixed in counts, and automatic gain will change the acceleration that they stand for. They are %s and %s m/s2 only at the gain %s"
                        .formatted(acceleration("TrgLevPos"), acceleration("TrgLevNeg"), card.text("AGC")));
        infoIf(
                "jobcard-level-computed",
                card.isTriggered() && card.isSet("TLComp") && (card.isSet("TrgLevPos") || card.isSet("TrgLevNeg")),
                "With TLComp, SESAME replaces the trigger levels that are given here");
        infoIf(
                "jobcard-ping-in-level-base",
                card.isSet("TLGen") && card.mode() == Jobcard.Mode.SOUNDING,
                "TLGen will take the ping into the base for trigger levels");
    }

    private String acceleration(String level) {
        return Numbers.significant(Amplifier.acceleration(card.setting(level), card.setting("AGC")), 3);
    }

    /** An overlay that removes a field's assumed mark also removes its note. */
    private void noteAssumedBits() {
        List<String> assumed = new ArrayList<>();
        for (String name : List.of("RX_STATUS", "TRG_SRC", "FootTemp")) {
            FieldValue value = card.value(name);
            List<String> flags = LanderFeet.flags(
                    value.field(), name.equals("FootTemp") ? value.raw() : value.raw() & ~CONFIRMED_CHANNELS);
            if (value.field().notes().isAssumed() && !flags.isEmpty()) {
                assumed.add(name + " " + String.join("|", flags));
            }
        }
        infoIf(
                "jobcard-assumed-bits",
                !assumed.isEmpty(),
                "The ICD's figures are missing, so the positions of these bits are assumed: "
                        + String.join("; ", assumed));
    }

    private void checkVersion() {
        if (!card.isFm3()) {
            String ignored = Jobcard.FM3_FIELDS.stream()
                    .filter(name -> card.value(name).raw() != 0)
                    .collect(joining(", "));
            warningIf(
                    "jobcard-field-not-in-version",
                    !ignored.isEmpty(),
                    "A jobcard of version 0 has no " + ignored + "; the forecast ignores that");
            infoIf(
                    "jobcard-set-up-ignored",
                    card.value("AmpSetup").raw() != 10,
                    "With version 0 the amplifier set-up is 1 s, whatever AmpSetup says");
        }
    }

    private void errorIf(String code, boolean broken, String text) {
        if (broken) {
            findings.add(Finding.error(code, text));
        }
    }

    private void warningIf(String code, boolean broken, String text) {
        if (broken) {
            findings.add(Finding.warning(code, text));
        }
    }

    private void infoIf(String code, boolean applies, String text) {
        if (applies) {
            findings.add(Finding.info(code, text));
        }
    }
}
