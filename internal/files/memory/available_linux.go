package memory

import (
	"math"
	"os"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"
)

// Available returns how many more bytes the process can expect to get: the
// least that the machine, the container and ulimit -v leave.
func Available() int64 {
	const kibibyte = 1024
	available := int64(math.MaxInt / 2)
	if free, known := figure("/proc/meminfo", "MemAvailable:"); known {
		swap, _ := figure("/proc/meminfo", "SwapFree:")
		available = min(available, (free+swap)*kibibyte)
	}
	if limit, known := figure("/sys/fs/cgroup/memory.max", ""); known {
		resident, _ := figure("/proc/self/status", "VmRSS:")
		available = min(available, limit-resident*kibibyte)
	}
	var space unix.Rlimit
	if unix.Getrlimit(unix.RLIMIT_AS, &space) == nil && space.Cur < math.MaxInt64 {
		mapped, _ := figure("/proc/self/status", "VmSize:")
		available = min(available, int64(space.Cur)-mapped*kibibyte)
	}
	return max(0, available)
}

// figure reads the number that follows a key in one of the kernel's files.
func figure(path, key string) (number int64, known bool) {
	content, err := os.ReadFile(path)
	_, after, found := strings.Cut(string(content), key)
	words := strings.Fields(after)
	if err != nil || !found || len(words) == 0 {
		return 0, false
	}
	number, err = strconv.ParseInt(words[0], 10, 64)
	return number, err == nil
}
