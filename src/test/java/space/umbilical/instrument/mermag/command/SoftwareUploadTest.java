package space.umbilical.instrument.mermag.command;

import static org.assertj.core.api.Assertions.assertThat;
import static space.umbilical.Fixtures.bytes;
import static space.umbilical.Fixtures.complete;
import static space.umbilical.Fixtures.hex;
import static space.umbilical.Fixtures.run;
import static space.umbilical.Fixtures.sentNames;
import static space.umbilical.Fixtures.simulated;
import static space.umbilical.Fixtures.tc;
import static space.umbilical.Fixtures.withCrc;

import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import space.umbilical.bench.Device;
import space.umbilical.bits.Bytes;
import space.umbilical.codec.Finding;
import space.umbilical.commanding.CommandSequence;
import space.umbilical.commanding.SequenceExecution;

class SoftwareUploadTest {
    private final Device device = simulated(false);

    @BeforeEach
    void enterMaintenance() {
        run(device, 1);
        complete(device, "ZME02906");
    }

    /** An image that the simulator accepts: its last two bytes are the CRC of the rest. */
    private static byte[] image(int length) {
        byte[] body = new byte[length - 2];
        new Random(7).nextBytes(body);
        return bytes(withCrc(hex(body)));
    }

    private static SoftwareUpload upload(byte[] image, SoftwareUpload.Workflow workflow) {
        return new SoftwareUpload(new Bytes(image), workflow, MemoryArea.EEPROM2, 0);
    }

    @Test
    void theImageGoesIn224ByteLoadsAndThenItsChecksumIsCompared() {
        byte[] image = image(232);
        assertThat(complete(
                                device,
                                upload(image, SoftwareUpload.Workflow.TEMPORARY).sequence())
                        .text())
                .startsWith("The software in BootImage has the right checksum");
        assertThat(device.history().all().stream()
                        .skip(1)
                        .map(sent -> hex(sent.command().bytes())))
                .containsExactly(
                        hex(tc(1, 6, 2, "00C3 40100000 000000E0" + hex(Arrays.copyOf(image, 224)))),
                        hex(tc(2, 6, 2, "00C3 401000E0 00000008" + hex(Arrays.copyOfRange(image, 224, 232)))),
                        hex(tc(3, 209, 1, "00C3")));
    }

    @Test
    void aCompleteImageIsWrittenToAnEeprom() {
        byte[] image = image(MemoryArea.IMAGE_BYTES);
        SequenceExecution.Status status =
                complete(device, upload(image, SoftwareUpload.Workflow.FULL).sequence());
        assertThat(status.text())
                .isEqualTo("The software in EEPROM2 has the right checksum, 0x"
                        + hex(Arrays.copyOfRange(image, image.length - 2, image.length)));
        assertThat(sentNames(device))
                .hasSize(1 + 586 + 5)
                .endsWith("ZME00602", "ZME02901", "ZME02908", "ZME02907", "ZME02909", "ZME02901");
    }

    @Test
    void aWrongChecksumStopsTheUploadBeforeAnyEepromIsUnlocked() {
        byte[] image = image(448);
        image[5] ^= 1;
        assertThat(complete(device, upload(image, SoftwareUpload.Workflow.FULL).sequence())
                        .state())
                .isEqualTo(SequenceExecution.State.FAILED);
        assertThat(sentNames(device)).containsExactly("ZME02906", "ZME00602", "ZME00602", "ZME02901");
    }

    @Test
    void cancellingLocksTheEepromAgain() {
        CommandSequence sequence =
                upload(image(4096), SoftwareUpload.Workflow.PARTIAL).sequence();
        device.commander().arm(sequence);
        SequenceExecution execution = device.commander().send(sequence);
        device.bench().runUntil(() -> device.history().all().size() == 4, Duration.ofSeconds(10));
        execution.cancel();
        run(device, 10);
        assertThat(execution.status().state()).isEqualTo(SequenceExecution.State.CANCELLED);
        assertThat(sentNames(device)).containsExactly("ZME02906", "ZME02908", "ZME00602", "ZME00602", "ZME02909");
    }

    @Test
    void anImageIsNeverPadded() {
        SoftwareUpload odd = upload(new byte[225], SoftwareUpload.Workflow.TEMPORARY);
        assertThat(Finding.errors(odd.findings()))
                .isEqualTo("The image has 225 bytes, and memory is loaded in whole words of 4.");
        assertThat(odd.sequence().requests()).isEmpty();
    }
}
