package branch

import (
	"fmt"
	"os"
	"strconv"
	"sync"
)

func tune(name string, value float64) float64 {
	if x, err := strconv.ParseFloat(os.Getenv(name), 64); err == nil {
		return x
	}
	return value
}

var Stats = map[string]int64{}
var mu sync.Mutex

func stat(name string, x int64) { mu.Lock(); Stats[name] += x; mu.Unlock() }

var tracing = tune("trace", 0)

func trace(t *task, added int) {
	if tracing > 1 || tracing > 0 && added == 0 {
		fmt.Printf("node %d d%d r%d w%.3f gap %.5f%% rows %d cols %d res %d nnz %d listed %v piv %d lpw %.3f +%d\n", t.node.serial, t.node.depth, len(t.objectives), float64(t.work())/1e9, 100*t.gap()/Scale, len(t.rows), len(t.active()), len(t.reserve), t.lp.NumNonzeros(), t.listed, t.lp.Iterations(), float64(t.lp.Work())/1e9, added)
	}
}

var Scale = 1.0
