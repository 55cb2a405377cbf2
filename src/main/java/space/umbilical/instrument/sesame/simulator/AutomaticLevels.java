package space.umbilical.instrument.sesame.simulator;

import java.util.Arrays;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import space.umbilical.instrument.sesame.command.Amplifier;
import space.umbilical.instrument.sesame.command.Jobcard;
import space.umbilical.simulation.BigEndianWriter;

/** CASSE's automatic gain and trigger levels (4.2.8). One measurement stores base values, and a later one uses them. */
final class AutomaticLevels {
    private List<IntSummaryStatistics> gainBase = List.of();
    private List<IntSummaryStatistics> levelBase = List.of();
    private double gainOfGainBase = 1;
    private double gainOfLevelBase = 1;
    private double lastGain = 1;
    private List<Boolean> triggers = List.of();

    /** Whether the jobcard asks for a base that is not there. */
    boolean lacksBase(Jobcard card) {
        return (card.isSet("GComp") && gainBase.isEmpty()) || (card.isSet("TLComp") && levelBase.isEmpty());
    }

    /** The greatest gain that keeps the base's peak within the target. */
    int agc(Jobcard card) {
        if (!card.isSet("GComp") || gainBase.isEmpty()) {
            return card.setting("AGC") & 15;
        }
        double maxGain = gainOfGainBase * card.setting("GTarVal") / Math.max(1, peak(gainBase));
        return IntStream.range(0, 16)
                .boxed()
                .filter(agc -> Amplifier.gain(agc) <= maxGain)
                .max(Comparator.comparingDouble(agc -> Amplifier.gain(agc)))
                .orElse(15);
    }

    int level(Jobcard card, String name, int agc) {
        if (!card.isSet("TLComp") || levelBase.isEmpty()) {
            return card.setting(name);
        }
        double counts = peak(levelBase) * Amplifier.gain(agc) / gainOfLevelBase * card.setting("TLFactor") / 100;
        return Amplifier.sample((name.equals("TrgLevPos") ? 1 : -1) * counts * Amplifier.MV_PER_COUNT);
    }

    /** Takes the statistics of a measurement's linearised samples. */
    void storeBase(Jobcard card, int agc, List<IntSummaryStatistics> channels) {
        lastGain = Amplifier.gain(agc);
        triggers =
                card.receivers(0).stream().map(card.triggerSources()::contains).toList();
        if (card.isSet("GGen")) {
            gainBase = channels;
            gainOfGainBase = lastGain;
        }
        if (card.isSet("TLGen")) {
            levelBase = channels;
            gainOfLevelBase = lastGain;
        }
    }

    /** The data block that CAS_TEST returns in mode 0. */
    BigEndianWriter dump() {
        BigEndianWriter words = new BigEndianWriter()
                .u16(
                        0xA0A0,
                        triggers.size(),
                        Math.round(100 * gainOfGainBase),
                        Math.round(100 * gainOfLevelBase),
                        Math.round(100 * lastGain));
        writeTwelveWords(
                words, gainBase.stream().mapToLong(one -> peak(List.of(one))).sorted());
        writeTwelveWords(words, levelBase.stream().mapToLong(IntSummaryStatistics::getMin));
        writeTwelveWords(words, levelBase.stream().mapToLong(IntSummaryStatistics::getMax));
        writeTwelveWords(words, levelBase.stream().mapToLong(one -> Math.round(10 * one.getAverage())));
        writeTwelveWords(words, triggers.stream().mapToLong(is -> is ? 0xFFFF : 0));
        return words;
    }

    private static void writeTwelveWords(BigEndianWriter words, LongStream values) {
        words.u16(Arrays.copyOf(values.toArray(), 12));
    }

    private static int peak(List<IntSummaryStatistics> base) {
        return base.stream()
                .mapToInt(one -> Math.max(one.getMax(), -one.getMin()))
                .max()
                .orElse(0);
    }
}
