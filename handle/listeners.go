package handle

import (
	"fmt"
	"io"

	"github.com/dikin-lp/dikin/internal/logbook"
	"github.com/dikin-lp/dikin/model"
	"github.com/dikin-lp/dikin/monitor"
	"github.com/dikin-lp/dikin/options"
)

// listeners are those who hear a solve.
type listeners struct {
	monitor  monitor.Func
	progress monitor.Progress
	streams  streams
}

// SetMonitor sets the function that hears a solve's iterations and can stop it,
// or with nil removes it. It is called on the goroutine that called Solve, after
// every iteration, or as often as the option Monitor Frequency says if that is set.
func (h *Handle) SetMonitor(f monitor.Func) error {
	return h.change("SetMonitor", func() error {
		h.monitor = f
		return nil
	})
}

// outputStream is the number of the handle's output, and the default of Print File.
const outputStream = 6

// SetOutput sets the writer that the log goes to. With none, or nil, a Handle is silent.
func (h *Handle) SetOutput(w io.Writer) error { return h.SetStream(outputStream, w) }

// SetStream attaches a writer to a stream number, for the options Print File and
// Monitoring File to name, or with nil detaches it. Stream 6 is the output.
func (h *Handle) SetStream(number int, w io.Writer) error {
	return h.change("SetStream", func() error {
		if number < 0 {
			return fmt.Errorf("number %d is negative", number)
		}
		if h.streams == nil {
			h.streams = make(streams)
		}
		h.streams[number] = w
		return nil
	})
}

// streams are the writers that are attached to stream numbers.
type streams map[int]io.Writer

func (s streams) log(set options.Set) *logbook.Log {
	return logbook.New(set, s[set.Int(options.PrintFile)], s[set.Int(options.MonitoringFile)])
}

// openLog also says so on the output if an option names a stream that has no
// writer. That is no error, since option files are shared between programs.
func (j *job) openLog() {
	if len(j.streams) == 0 {
		return
	}
	j.log = j.streams.log(j.options)
	for _, notice := range j.options.Notices() {
		j.log.Notice(notice)
	}
	for _, key := range []options.Int{options.PrintFile, options.MonitoringFile} {
		if number := j.options.Int(key); number >= 0 && number != outputStream && j.streams[number] == nil {
			log := j.log
			if key == options.PrintFile {
				log = logbook.New(j.options, j.streams[outputStream], nil)
			}
			log.Notice(fmt.Sprintf("%s names stream %d, which has no writer, so that log is not written", key, number))
		}
	}
}

// monitorInterval returns how many iterations pass between two that the monitor hears, or 0 if it hears none.
func (j *job) monitorInterval() int {
	switch {
	case j.monitor == nil:
		return 0
	case options.IsSet(j.options, options.MonitorFrequency):
		return j.options.Int(options.MonitorFrequency)
	}
	return 1
}

// reporter returns the function that passes an iteration to the log, the
// progress and the monitor, or nil if none listens.
func (j *job) reporter() monitor.Func {
	log, hear, subset, every := j.log, j.monitor, j.subset, j.monitorInterval()
	phases, monitored := j.phases, every > 0
	if log == nil && phases == nil && !monitored {
		return nil
	}
	return func(r *monitor.Report) bool {
		// The monitor gets a copy, so nothing that it writes can reach the solver.
		shown := *r
		shown.Point = func() *model.Solution { return subset.expand(r.Point()) }
		if r.Interior != nil {
			shown.Interior = new(*r.Interior)
		}
		log.Iteration(&shown)
		phases.report(&shown)
		between := r.Start || r.Simplex != nil && r.Simplex.Event != monitor.SimplexIterated
		return !monitored || between || r.Iteration%every != 0 || hear(&shown)
	}
}

// simplexReports returns the function that spaces the simplex method's reports
// as widely as their listeners allow, since each costs a pass over the model.
func (j *job) simplexReports() func(p *model.Problem, done int) int {
	log, phases, heard := j.log, j.phases, j.monitorInterval()
	return func(p *model.Problem, done int) int {
		every := gcd(log.SimplexInterval(p.A.Rows, p.A.Cols), phases.simplexInterval(p.A.Rows, p.A.Cols))
		if heard > 0 {
			// The monitor counts the iterations of the earlier attempts too.
			every = gcd(every, gcd(heard, done))
		}
		return every
	}
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
