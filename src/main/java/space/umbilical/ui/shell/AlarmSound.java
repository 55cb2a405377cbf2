package space.umbilical.ui.shell;

import java.nio.ByteBuffer;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.SourceDataLine;
import space.umbilical.bench.Device;
import space.umbilical.definition.Severity;
import space.umbilical.ui.window.Settings;

/** Sounds every few seconds while the link is live and an alarm is neither acknowledged nor shelved. */
final class AlarmSound {
    static final String SETTING = "alarms.sound";

    private static final long REPEAT_NANOS = 4_000_000_000L;
    private static final float SAMPLE_RATE = 22_050;

    private final Device device;
    private final Settings settings;
    private final Runnable sound;
    private long lastSounded = System.nanoTime() - REPEAT_NANOS;

    AlarmSound(Device device, Settings settings, Runnable sound) {
        this.device = device;
        this.settings = settings;
        this.sound = sound;
    }

    /** Uses the computer's speaker. If there is none, the log says so once. */
    static AlarmSound of(Device device, Settings settings) {
        AtomicBoolean hasNoOutput = new AtomicBoolean();
        return new AlarmSound(device, settings, () -> {
            if (!hasNoOutput.get()) {
                var unused = CompletableFuture.runAsync(() -> {
                    if (!play() && !hasNoOutput.getAndSet(true)) {
                        device.log().add(Severity.INFO, "Alarms cannot sound: no audio output was found.");
                    }
                });
            }
        });
    }

    static boolean isOn(Settings settings) {
        return settings.get(SETTING, "").equals("true");
    }

    void refresh() {
        boolean due = device.link().isPresent()
                && isOn(settings)
                && device.bench().log().alarms().unshelved().stream().anyMatch(alarm -> !alarm.acknowledged());
        if (due && System.nanoTime() - lastSounded >= REPEAT_NANOS) {
            lastSounded = System.nanoTime();
            sound.run();
        }
    }

    /** Plays two notes of 0.2 s each. Returns false if there is no audio output. */
    private static boolean play() {
        int noteSamples = (int) (SAMPLE_RATE / 5);
        ByteBuffer samples = ByteBuffer.allocate(4 * noteSamples);
        IntStream.range(0, 2 * noteSamples)
                .forEach(i -> samples.putShort((short) (12_000
                        * Math.sin(Math.PI * (i % noteSamples) / noteSamples)
                        * Math.sin(2 * Math.PI * (i < noteSamples ? 880 : 660) * i / SAMPLE_RATE))));
        AudioFormat format = new AudioFormat(SAMPLE_RATE, 16, 1, true, true);
        try (SourceDataLine output = AudioSystem.getSourceDataLine(format)) {
            output.open(format);
            output.start();
            output.write(samples.array(), 0, samples.capacity());
            output.drain();
            return true;
        } catch (LineUnavailableException | IllegalArgumentException | LinkageError noOutput) {
            return false;
        }
    }
}
