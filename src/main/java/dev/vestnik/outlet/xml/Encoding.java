package dev.vestnik.outlet.xml;

import java.nio.charset.Charset;

/** The charsets that Yandex reads. */
public enum Encoding {
    UTF_8("utf-8"),
    WINDOWS_1251("windows-1251"),
    KOI8_R("koi8-r");

    private final String label;
    private final Charset charset;

    Encoding(String label) {
        this.label = label;
        this.charset = Charset.forName(label);
    }

    public String label() {
        return label;
    }

    public Charset charset() {
        return charset;
    }
}
