package dev.vestnik.journal.intake;

class QuietPollsSoak extends QuietPollsTest {
    @Override
    int minutesBetweenPolls() {
        return 1;
    }
}
