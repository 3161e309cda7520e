package latency

import "github.com/maxtsp/maxtsp/internal/parallel"

// A meter counts work, in units of about one call of Weight, so that a search
// does the same on every machine.
type meter struct {
	used, limit int64
	stop        func() bool // may be nil
	nextPoll    int64
}

func (m *meter) add(work int) { m.used += int64(work) }

// spent reports whether to give up. Once true, it stays true.
func (m *meter) spent() bool {
	if m.used >= m.nextPoll && m.used < m.limit {
		m.nextPoll = m.used + parallel.PollEvery
		if m.stop != nil && m.stop() {
			m.halt()
		}
	}
	return m.used >= m.limit
}

func (m *meter) halt() { m.limit = 0 }
