package dev.vestnik.kafka;

import java.util.List;

/** The names of the topics that Vestnik uses. */
public record Topics(String journal, String rejected, List<String> sources) {}
