package dev.vestnik.journal.write;

class QuietPollsSoak extends QuietPollsTest {
    @Override
    int minutesBetweenPolls() {
        return 1;
    }
}
