package dev.vestnik.ingest;

class QuietPollsSoak extends QuietPollsTest {
    @Override
    int minutesBetweenPolls() {
        return 1;
    }
}
