package space.umbilical.formats.hex;

import space.umbilical.definition.Severity;

/** Says what a hexadecimal capture has besides its bytes. The code is stable, like that of a finding. */
public record CaptureNotice(Severity severity, String code, String message) {
    static CaptureNotice info(String code, String message) {
        return new CaptureNotice(Severity.INFO, code, message);
    }

    static CaptureNotice warning(String code, String message) {
        return new CaptureNotice(Severity.WARNING, code, message);
    }
}
