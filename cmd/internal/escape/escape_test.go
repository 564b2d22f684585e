package escape

import (
	"encoding/json"
	"testing"
)

func TestNamesStayText(t *testing.T) {
	for name, want := range map[string]string{
		`plain "é" \ 木`:          `plain "é" \ 木`,
		"\x1b[2J\r\n\t\x7f":      `\x1b[2J\r\n\t\x7f`,
		"\xff\u009b\u202e\ufffd": `\xff\u009b\u202e` + "\ufffd",
		"\U000e0041":             `\U000e0041`,
	} {
		if got := Terminal(name); got != want {
			t.Errorf("Terminal(%q) = %s", name, got)
		}
		var back string
		quoted := AppendJSON(nil, name)
		if err := json.Unmarshal(quoted, &back); err != nil || back != string([]rune(name)) || Terminal(string(quoted)) != string(quoted) {
			t.Errorf("AppendJSON(%q) = %s, which reads as %q, %v", name, quoted, back, err)
		}
	}
}
