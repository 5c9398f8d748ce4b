package dev.vestnik.platform.kafka;

import java.util.List;

public record Topics(String journal, String rejected, List<String> sources, String group) {}
