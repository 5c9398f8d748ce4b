ghost:
  topic: ghost.events
  format: json
  site: https://news.example.org
  published-when: [/post/current/status=published, /post/current/visibility=public]
  fields:
    id: [/post/current/id, /post/previous/id]
    title: /post/current/title
    link: /post/current/url
    publishedAt: /post/current/published_at
    updatedAt: /post/current/updated_at
    description: /post/current/custom_excerpt
    body: /post/current/html
    author: /post/current/primary_author
    category: /post/current/primary_tag
    tags: /post/current/tags
    images: /post/current/feature_image
