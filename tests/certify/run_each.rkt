#lang racket/base
;; Runs each program that is named, after a form feed. An error or a hang ends only that program.
(define (report message) (printf "error: ~a\n" (regexp-replace* #px"\\s+" message " ")))

(for ([path (current-command-line-arguments)])
  (display "\f")
  (define worker
    (thread (lambda ()
              (with-handlers ([exn:fail? (lambda (fault) (report (exn-message fault)))])
                (dynamic-require (string->path path) #f)))))
  (unless (sync/timeout 120 worker)
    (kill-thread worker)
    (report "no end after two minutes")))
