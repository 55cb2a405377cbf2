package space.umbilical.plugin;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import space.umbilical.bits.Hex;
import space.umbilical.codec.tc.Telecommand;
import space.umbilical.codec.tm.Packet;
import space.umbilical.commanding.Safeguards;
import space.umbilical.commanding.TelemetryCheck;

/**
 * Checks the packets of one memory dump. They must arrive without a gap, and show what the same command sequence has
 * patched.
 */
final class DumpCheck implements Function<Packet, TelemetryCheck.Verdict> {
    /** The time allowed for each {@link #WORDS_PER_TIMEOUT} words. It is enough for a slow link. */
    private static final Duration TIMEOUT = Duration.ofSeconds(60);

    private static final int WORDS_PER_TIMEOUT = 1024;

    private final MemoryService service;
    private final MemoryService.Range range;
    private final Map<Long, Long> patched;
    private long nextAddress = -1;

    private DumpCheck(MemoryService service, MemoryService.Range range, Map<Long, Long> patched) {
        this.service = service;
        this.range = range;
        this.patched = patched;
    }

    /** Adds a check to each dump command of the command sequence. */
    static void addTo(Safeguards safeguards, MemoryService service) {
        Map<MemoryService.Space, NavigableMap<Long, Long>> patched = new HashMap<>();
        for (int index = 0; index < safeguards.commands().size(); index++) {
            Telecommand command = safeguards.commands().get(index);
            List<MemoryService.Chunk> written = service.written(command);
            MemoryService.Range range = service.requested(command).orElse(null);
            if (range != null) {
                Map<Long, Long> expected = new HashMap<>(patched.getOrDefault(range.space(), new TreeMap<>())
                        .subMap(range.first(), true, range.last(), true));
                long words = (range.last() - range.first()) / range.space().step();
                safeguards.expect(
                        index,
                        new TelemetryCheck(
                                expected.isEmpty() ? "the dump" : "a dump that equals the patch",
                                TIMEOUT.multipliedBy(1 + words / WORDS_PER_TIMEOUT),
                                new DumpCheck(service, range, expected)));
            } else if (written.isEmpty() && safeguards.undoneBy(index).isEmpty()) {
                patched.clear(); // Any other command may change the memory.
            }
            written.stream()
                    .filter(chunk -> service.showsPatches(chunk.space()))
                    .forEach(chunk -> patched.computeIfAbsent(chunk.space(), space -> new TreeMap<>())
                            .putAll(chunk.byAddress()));
        }
    }

    @Override
    public TelemetryCheck.Verdict apply(Packet packet) {
        for (MemoryService.Chunk chunk : service.read(packet)) {
            if (!chunk.space().equals(range.space())) {
                continue;
            }
            for (Map.Entry<Long, Long> word : chunk.byAddress()
                    .subMap(range.first(), true, range.last(), true)
                    .entrySet()) {
                long address = word.getKey();
                if (address != range.first() && address != nextAddress) {
                    return failed("The words before " + Hex.number(address, 32) + " did not arrive");
                }
                if (!patched.getOrDefault(address, word.getValue()).equals(word.getValue())) {
                    return failed("The dump differs from the patch at " + Hex.number(address, 32));
                }
                if (address == range.last()) {
                    return new TelemetryCheck.Verdict(
                            TelemetryCheck.Outcome.MET,
                            patched.isEmpty() ? "Every word has been dumped" : "The dump is the same as the patch");
                }
                nextAddress = address + chunk.stride();
            }
        }
        return TelemetryCheck.Verdict.UNRELATED;
    }

    private static TelemetryCheck.Verdict failed(String text) {
        return new TelemetryCheck.Verdict(TelemetryCheck.Outcome.FAILED, text);
    }
}
